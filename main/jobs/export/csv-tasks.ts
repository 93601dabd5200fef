import { listed, type Chunk } from '../../../shared/format/chunk';
import { writeCsvRows } from '../../../shared/format/csv';
import { withReader, type Dataset } from '../../edit/dataset';
import { loadAddon } from '../../io/addon';
import { readStretch, type Runs, type Stretch } from '../../survey/order/merge-runs';
import type { Control } from '../../threads/control';

export interface RowsOutput {
  delimiter: string;
  /** Starts every row, and ends with a delimiter unless it is empty. */
  prefix: Uint8Array;
  /** Shared memory, with room for the longest rows there can be. */
  out: Uint8Array;
}

interface HeaderRowsInput extends RowsOutput {
  dataset: Dataset;
  traces: Chunk;
  fields: string[];
  scaled: boolean;
}

const writeRows: typeof writeCsvRows = (out, start, prefix, columns, delimiter) => {
  const addon = loadAddon();
  const plain = columns.every((column) => column instanceof Float64Array);
  return (
    (plain ? addon?.writeCsvRows(out, start, prefix, columns, delimiter) : undefined) ??
    writeCsvRows(out, start, prefix, columns, delimiter)
  );
};

export function headerRows(
  { dataset, traces, fields: names, scaled, delimiter, prefix, out }: HeaderRowsInput,
  control: Control,
): { length: number; rows: number } {
  let length = 0;
  withReader(dataset, 'header-scan', (reader) => {
    const fields = names.map((name) => reader.fields.get(name));
    reader.file.scan(traces, (some) => {
      control.throwIfCancelled();
      const block = reader.headers(some, scaled ? reader.fields.withScalars(fields) : fields);
      const columns = [block.traceNumbers(), ...fields.map((field) => block.values(field, reader.fields, scaled))];
      length = writeRows(out, length, prefix, columns, delimiter.charCodeAt(0));
    });
  });
  return { length, rows: traces.length };
}

/** The same rows, from the values that a sort carried. */
export function sortedRows(
  { runs, stretch, delimiter, prefix, out }: RowsOutput & { runs: Runs; stretch: Stretch },
  control: Control,
): { length: number; rows: number } {
  let length = 0;
  readStretch(runs, stretch, (columns) => {
    control.throwIfCancelled();
    length = writeRows(out, length, prefix, columns, delimiter.charCodeAt(0));
  });
  return { length, rows: stretch.length };
}

export function sampleRows({ dataset, traces }: { dataset: Dataset; traces: Chunk }): { bytes: Uint8Array } {
  const lines = withReader(dataset, 'view', ({ file }) => {
    file.requireWhole(listed(traces));
    return file.exactSamples(listed(traces)).map((values) => `${values.join(',')}\n`);
  });
  return { bytes: new TextEncoder().encode(lines.join('')) };
}
