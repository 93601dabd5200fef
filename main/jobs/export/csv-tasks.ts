import { csvCapacity, writeCsvRows } from '../../../shared/csv';
import { withReader, type Dataset } from '../../edit/dataset';
import type { Control } from '../control';

export interface HeaderRowsInput {
  dataset: Dataset;
  traces: Float64Array;
  fields: string[];
  scaled: boolean;
  delimiter: string;
  /** Starts every row, and ends with a delimiter unless it is empty. */
  prefix: string;
}

/** Kept between tasks. It is sized for the worst case, but only the pages that are written become resident. */
let scratch = new Uint8Array();

export function headerRows(
  { dataset, traces, fields: names, scaled, delimiter, prefix }: HeaderRowsInput,
  control: Control,
): { bytes: Uint8Array; rows: number } {
  const prefixBytes = new TextEncoder().encode(prefix);
  const capacity = csvCapacity(traces.length, names.length + 1, prefixBytes.length);
  if (scratch.length < capacity) scratch = new Uint8Array(capacity);
  let end = 0;
  withReader(dataset, 'header-scan', (reader) => {
    const fields = names.map((name) => reader.fields.get(name));
    reader.file.scan(traces, (some) => {
      control.throwIfCancelled();
      const block = reader.headers(some, scaled ? reader.fields.withScalars(fields) : fields);
      const columns = [
        some.map((traceIndex) => traceIndex + 1),
        ...fields.map((field) => block.values(field, reader.fields, scaled)),
      ];
      end = writeCsvRows(scratch, end, prefixBytes, columns, delimiter.charCodeAt(0));
    });
  });
  return { bytes: scratch.slice(0, end), rows: traces.length };
}

export function sampleRows({ dataset, traces }: { dataset: Dataset; traces: Float64Array }): { bytes: Uint8Array } {
  const lines = withReader(dataset, 'view', ({ file }) =>
    file.exactSamples(traces).map((values) => `${values.join(',')}\n`),
  );
  return { bytes: new TextEncoder().encode(lines.join('')) };
}
