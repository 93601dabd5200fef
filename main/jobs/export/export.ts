import { csvCapacity, csvText } from '../../../shared/format/csv';
import { isWideInteger } from '../../../shared/format/value-types';
import type { Selection } from '../../../shared/expression/selection';
import { fieldsOf, type Dataset } from '../../edit/dataset';
import { workingMemory } from '../../io/memory';
import type { Write } from '../../io/output-file';
import { requireUnchanged } from '../../io/stamp';
import type { Job } from '../../threads/job';
import { chunkTraces, tracked } from '../../survey/select/chunks';
import { checkSelection, selectTraces } from '../../survey/select/select';
import type { RowsOutput } from './csv-tasks';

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

/** Whether a sort should take the fields along. It holds them as float64, and would hold them for rows that are left out. */
function suitsCarrying(dataset: Dataset, names: readonly string[], selection: Selection): boolean {
  const { sort = [], every = 1, firstOf, scaled } = selection;
  if (sort.length === 0 || every > 1 || firstOf !== undefined) return false;
  const fields = fieldsOf(dataset);
  const named = names.map((name) => fields.get(name));
  return !(scaled ? fields.withScalars(named) : named).some(({ type }) => isWideInteger(type));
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
  const { layout } = dataset.source;
  const { sort: keys = [], ranges, where, scaled } = selection;
  const size = chunkTraces(layout, prefix.length + (fields.length + 1) * BYTES_PER_NUMBER);
  // The rows are written into a few shared buffers that go round, so that they are never copied or allocated.
  const filling: Uint8Array[] = [];
  const outputFor = (rows: number): RowsOutput => {
    const capacity = csvCapacity(rows, fields.length + 1, prefix.length);
    const spare = spareBuffers.pop();
    const out = spare && spare.length >= capacity ? spare : workingMemory(capacity, SharedArrayBuffer);
    filling.push(out);
    return { delimiter, prefix, out };
  };
  const writeAll = async (filled: AsyncIterable<{ length: number; rows: number }>): Promise<number> => {
    let written = 0;
    for await (const { length, rows } of filled) {
      const [out] = filling.splice(0, 1);
      await write(out.subarray(0, length));
      spareBuffers.push(out);
      written += rows;
    }
    return written;
  };
  let total: number | undefined;
  if (suitsCarrying(dataset, fields, selection)) {
    const { withSortedValues } = await import('../../survey/order/order');
    const spec = { keys, ranges, where, scaled };
    total = await withSortedValues(job, dataset, spec, { fields, stretchLength: size }, ({ runs, stretches }) => {
      const rows = stretches.reduce((sum, { length }) => sum + length, 0);
      return writeAll(
        job.map('csv.sortedRows', tracked(job, 'Exporting', layout, rows, stretches, 0), (stretch) => ({
          runs,
          stretch,
          ...outputFor(stretch.length),
        })),
      );
    });
  }
  total ??= await writeAll(
    job.map('csv.headerRows', selectTraces(job, 'Exporting', dataset, selection, size), (traces) => ({
      dataset,
      traces,
      fields,
      scaled,
      ...outputFor(traces.length),
    })),
  );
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
