// Seismic Unix has no cdpx, and SEG-Y no d1. In a batch, a file leaves such cells empty, and is not left out.
import { csvText } from '../../../shared/format/csv';
import { FieldSet } from '../../../shared/format/field-set';
import { EXTENSION_FIELDS, PASSCAL_FIELDS, SU_FIELDS, TRACE_FIELDS } from '../../../shared/format/trace-fields';
import { fieldsOf, type Dataset } from '../../edit/dataset';
import type { Write } from '../../io/output-file';
import type { Job } from '../../threads/job';
import { writeHeaderRows, type ExportOptions } from './export';

/** The names that other kinds of file have, and this one has not. So are those of `known`. */
export function lackedBy(dataset: Dataset, names: readonly string[], known: readonly string[]): string[] {
  const own = fieldsOf(dataset);
  const others = new FieldSet([...TRACE_FIELDS, ...SU_FIELDS, ...PASSCAL_FIELDS, ...EXTENSION_FIELDS]);
  return names.filter((name) => !own.find(name) && (known.includes(name) || others.find(name)));
}

/** As `writeHeaderRows`, with an empty cell for each of `fields` that is `lacking`. */
export function writeRowsLacking(
  job: Job,
  dataset: Dataset,
  { lacking, ...options }: ExportOptions & { fields: string[]; lacking: readonly string[] },
  write: Write,
  fileCell?: string,
): Promise<number> {
  if (lacking.length === 0) return writeHeaderRows(job, dataset, options, write, fileCell);
  const { fields, delimiter } = options;
  const present = fields.filter((name) => !lacking.includes(name));
  // The trace number is cell 0.
  const places = [0, ...fields.map((name) => (lacking.includes(name) ? -1 : 1 + present.indexOf(name)))];
  const prefix = fileCell === undefined ? '' : csvText(fileCell, delimiter) + delimiter;
  const widen = (row: string): string => {
    const cells = row.split(',');
    return `${prefix}${places.map((place) => cells[place] ?? '').join(delimiter)}\n`;
  };
  return writeHeaderRows(job, dataset, { ...options, fields: present, delimiter: ',' }, (bytes) =>
    write(Buffer.from(Buffer.from(bytes).toString().split('\n').slice(0, -1).map(widen).join(''))),
  );
}
