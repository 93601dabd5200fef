import path from 'node:path';
import { isFailure, UserError } from '../../../shared/errors';
import type { Selection } from '../../../shared/expression/selection';
import { spanOf, type FieldDefinition } from '../../../shared/format/field';
import { FieldSet } from '../../../shared/format/field-set';
import type { Dataset } from '../../edit/dataset';
import { aboutFile } from '../../io/failures';
import fsp from '../../io/fs-promises';
import { writeOutput, type Write } from '../../io/output-file';
import { replayable } from '../../io/replay';
import type { Source } from '../../segy/source';
import { mending } from '../open/complete-source';
import type { Job } from '../../threads/job';
import { csvLine, exportColumns, type ExportOptions } from './export';
import { lackedBy, writeRowsLacking } from './lacking-columns';

export interface Batch extends Omit<ExportOptions, 'selection'> {
  files: readonly string[];
  open(file: string): Promise<Dataset>;
  /** Which of a file's traces are wanted. */
  select(dataset: Dataset, file: string): Selection | Promise<Selection>;
  /** Gives what is told when a file's traces have had to be found anew. */
  mended?(file: string): (source: Source, before: Source) => void;
  /** Told of the columns that a file leaves empty. */
  lacks?(file: string, names: string[]): void;
  /** Told of each file that is left out. */
  skipped(error: UserError): void;
}

export interface BatchResult {
  files: number;
  rows: number;
  failed: number;
}

/** A file keeps those of its own fields that the batch does not define. */
export function withBatchDefinitions(
  dataset: Dataset,
  definitions: readonly FieldDefinition[],
  columns: readonly string[],
): Dataset {
  const among = (names: readonly string[], { name }: FieldDefinition): boolean =>
    names.some((other) => other.toLowerCase() === name.toLowerCase());
  const standard = new FieldSet(dataset.source.fields);
  // A field in an extension header that this file lacks is no reason to leave the file out, unless it is wanted.
  // One with a standard name stays, and is refused: without it, that name would quietly read other bytes.
  const applied = definitions.filter((definition) => {
    const { offset, width } = spanOf(definition);
    const fits = offset + width <= dataset.source.layout.headerBytes;
    return fits || among(columns, definition) || standard.find(definition.name) !== undefined;
  });
  const names = definitions.map(({ name }) => name);
  return { ...dataset, definitions: [...dataset.definitions.filter((own) => !among(names, own)), ...applied] };
}

/** A failure after which no file can go on. */
class Fatal extends Error {}

/** `exporter` gives the function that exports a file, which is called again if that has to start over. */
async function forEachFile(
  job: Job,
  batch: Batch,
  exporter: (file: string) => (dataset: Dataset, options: ExportOptions) => Promise<number>,
): Promise<BatchResult> {
  const result = { files: 0, rows: 0, failed: 0 };
  for (const file of batch.files) {
    try {
      const [opened, exportFile] = [await batch.open(file), exporter(file)];
      const attempt = async (source: Source): Promise<number> => {
        const dataset = { ...opened, source };
        return exportFile(dataset, {
          fields: batch.fields,
          delimiter: batch.delimiter,
          selection: await batch.select(dataset, file),
        });
      };
      result.rows += await mending(job, opened.source, attempt, batch.mended?.(file));
      result.files++;
    } catch (error) {
      if (error instanceof Fatal) throw error.cause;
      if (isFailure(error, 'cancelled')) throw error;
      result.failed++;
      batch.skipped(aboutFile(file, error));
    }
  }
  return result;
}

/** `settled` are the columns of a table that has been begun. */
function columnsFor(batch: Batch, file: string, dataset: Dataset, options: ExportOptions, settled?: string[]) {
  const asked = (settled ?? options.fields)?.filter((name) => name.toLowerCase() !== 'trace');
  const lacking = lackedBy(dataset, asked ?? [], settled ?? []);
  const present = exportColumns(dataset, { ...options, fields: asked?.filter((name) => !lacking.includes(name)) });
  if (lacking.length > 0) batch.lacks?.(file, lacking);
  return { ...options, fields: asked ?? present, lacking };
}

/** One table with a `file` column. With no fields named, the first good file's fields are the columns. */
export async function exportTogether(job: Job, batch: Batch, output: Write): Promise<BatchResult> {
  let columns: string[] | undefined;
  const write: Write = (bytes) => output(bytes).catch((cause: unknown) => Promise.reject(new Fatal('', { cause })));
  const result = await forEachFile(job, batch, (file) => {
    let begun = false;
    const withRows = replayable((bytes) => ((begun = true), write(bytes)));
    return async (dataset, options) => {
      const table = columnsFor(batch, file, dataset, options, columns);
      if (!columns) await write(csvLine(['file', 'trace', ...(columns = table.fields)], batch.delimiter));
      try {
        return await withRows((rows) => writeRowsLacking(job, dataset, table, rows, file));
      } catch (error) {
        const passes = error instanceof Fatal || isFailure(error, 'cancelled') || isFailure(error, 'broken-chain');
        if (!begun || passes) throw error;
        throw new UserError(`${aboutFile(file, error).message} Its rows in the table are incomplete.`);
      }
    };
  });
  if (result.files === 0) throw new UserError('none of the files could be exported.');
  return result;
}

/** A table for each file, named after it. */
export async function exportApart(job: Job, batch: Batch, folder: string, replace: boolean): Promise<BatchResult> {
  await fsp.mkdir(folder, { recursive: true });
  const taken = new Set<string>();
  return forEachFile(job, batch, (file) => {
    const stem = path.parse(file).name;
    let name = `${stem}.csv`;
    // Compared without case, since the folder's drive may not tell cases apart.
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}.csv`;
    taken.add(name.toLowerCase());
    return (dataset, options) =>
      writeOutput(path.join(folder, name), { inputs: batch.files, replace }, async (write) => {
        const table = columnsFor(batch, file, dataset, options);
        await write(csvLine(['trace', ...table.fields], batch.delimiter));
        return writeRowsLacking(job, dataset, table, write);
      });
  });
}
