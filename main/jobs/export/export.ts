import type { Chunk } from '../../../shared/format/chunk';
import { csvCapacity, csvText } from '../../../shared/format/csv';
import type { Selection } from '../../../shared/expression/selection';
import { fieldsOf, type Dataset } from '../../edit/dataset';
import type { Write } from '../../io/output-file';
import { requireUnchanged } from '../../io/stamp';
import type { Job } from '../../threads/job';
import { chunkTraces } from '../../survey/select/chunks';
import { checkSelection, selectTraces } from '../../survey/select/select';
import type { HeaderRowsInput } from './csv-tasks';

/** What a printed number is reckoned to take, for sizing chunks. */
const BYTES_PER_NUMBER = 12;

/** Kept from one export to the next: a thread that has seen a shared buffer may hold it for a long time. */
const spareBuffers: Uint8Array[] = [];

export interface ExportOptions {
  /** As they will head the columns. All of the file's fields if undefined. */
  fields?: string[];
  selection: Selection;
  delimiter: string;
}

/** The names for the columns. Refuses an unknown field or a bad selection, before anything is written. */
export function exportColumns(dataset: Dataset, { fields: names, selection }: ExportOptions): string[] {
  const fields = fieldsOf(dataset);
  checkSelection(dataset, selection);
  // The trace number is always the first column.
  const columns = names?.filter((name) => name.toLowerCase() !== 'trace') ?? fields.all.map(({ name }) => name);
  for (const name of columns) fields.get(name);
  return columns;
}

export function csvLine(cells: readonly string[], delimiter: string): Uint8Array {
  return Buffer.from(`${cells.map((cell) => csvText(cell, delimiter)).join(delimiter)}\n`);
}

/** Writes a row for each selected trace, and returns how many. `fileCell` adds a first column. */
export async function writeHeaderRows(
  job: Job,
  dataset: Dataset,
  options: ExportOptions & { fields: string[] },
  write: Write,
  fileCell?: string,
): Promise<number> {
  const { fields, selection, delimiter } = options;
  const prefix = new TextEncoder().encode(fileCell === undefined ? '' : csvText(fileCell, delimiter) + delimiter);
  const size = chunkTraces(dataset.source.layout, prefix.length + (fields.length + 1) * BYTES_PER_NUMBER);
  const chunks = selectTraces(job, 'Exporting', dataset, selection, size);
  let total = 0;
  // The rows are written into a few shared buffers that go round, so that they are never copied or allocated.
  const filling: Uint8Array[] = [];
  const inputOf = (traces: Chunk): HeaderRowsInput => {
    const capacity = csvCapacity(traces.length, fields.length + 1, prefix.length);
    const spare = spareBuffers.pop();
    const out = spare && spare.length >= capacity ? spare : new Uint8Array(new SharedArrayBuffer(capacity));
    filling.push(out);
    return { dataset, traces, fields, scaled: selection.scaled, delimiter, prefix, out };
  };
  for await (const { length, rows } of job.map('csv.headerRows', chunks, inputOf)) {
    const [out] = filling.splice(0, 1);
    await write(out.subarray(0, length));
    spareBuffers.push(out);
    total += rows;
  }
  await requireUnchanged(dataset.source.path, dataset.source.stamp);
  return total;
}

export async function writeHeaderTable(
  job: Job,
  dataset: Dataset,
  options: ExportOptions,
  write: Write,
): Promise<number> {
  const fields = exportColumns(dataset, options);
  await write(csvLine(['trace', ...fields], options.delimiter));
  return writeHeaderRows(job, dataset, { ...options, fields }, write);
}

export async function writeSampleRows(job: Job, dataset: Dataset, selection: Selection, write: Write): Promise<void> {
  const { layout } = dataset.source;
  checkSelection(dataset, selection);
  const chunks = selectTraces(
    job,
    'Reading samples',
    dataset,
    selection,
    chunkTraces(layout, layout.samplesPerTrace * 8 * BYTES_PER_NUMBER),
  );
  for await (const { bytes } of job.map('csv.sampleRows', chunks, (traces) => ({ dataset, traces })))
    await write(bytes);
}
