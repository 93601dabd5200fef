import type { Chunk } from '../../../shared/format/chunk';
import { timingFields, timingOf } from '../../../shared/format/timing';
import { sampleBytes } from '../../../shared/format/samples';
import type { Value } from '../../../shared/format/value-types';
import { withReader, type Dataset } from '../../edit/dataset';
import type { Conversion } from '../copy/conversion';
import { convert } from '../copy/copy-tasks';

/** The fields by which the binary header's count of traces in an ensemble may be meant. */
const ENSEMBLE_FIELDS = ['fldr', 'ep', 'cdp', 'iline', 'xline'];

interface KeyedChunk {
  dataset: Dataset;
  traces: Chunk;
  by: string;
  scaled: boolean;
}

/** Columns, with a row for each trace. */
export interface Keys {
  values: Value[];
  sampleCounts: Uint32Array;
  intervalsMs: Float64Array;
  ensembles: Float64Array[];
}

export function keys({ dataset, traces, by, scaled }: KeyedChunk): Keys {
  return withReader(dataset, 'header-scan', (reader) => {
    const { fields, file } = reader;
    const key = fields.get(by);
    const ensembleFields = ENSEMBLE_FIELDS.flatMap((name) => fields.find(name) ?? []);
    const wanted = [...fields.withScalars([key]), ...timingFields(fields), ...ensembleFields];
    const found: Keys = {
      values: [],
      sampleCounts: new Uint32Array(traces.length),
      intervalsMs: new Float64Array(traces.length),
      ensembles: ensembleFields.map(() => new Float64Array(traces.length)),
    };
    file.scan(traces, (some) => {
      const block = reader.headers(some, wanted);
      const start = found.values.length;
      for (const value of block.values(key, fields, scaled)) found.values.push(value);
      found.sampleCounts.set(file.sampleCounts(some), start);
      found.intervalsMs.set(timingOf(block, fields, reader.dataset.source.layout).intervalsMs, start);
      ensembleFields.forEach((field, at) =>
        block.column(field).forEach((value, row) => (found.ensembles[at][start + row] = Number(value))),
      );
      return true;
    });
    return found;
  });
}

/** The traces' bytes, with those of each value together and in their order. */
export function dealt(input: KeyedChunk & { conversion: Conversion }): {
  bytes: Uint8Array;
  shares: { value: Value; traceCount: number; end: number }[];
} {
  const { headerBytes, format } = input.dataset.source.layout;
  const { values, sampleCounts } = keys(input);
  const converted = convert(input).bytes;
  const starts = new Float64Array(values.length + 1);
  const rowsOf = new Map<Value, number[]>();
  values.forEach((value, row) => {
    // A copy gives a trace with no samples one.
    starts[row + 1] = starts[row] + headerBytes + Math.max(1, sampleCounts[row]) * sampleBytes(format);
    if (!rowsOf.has(value)) rowsOf.set(value, []);
    rowsOf.get(value)?.push(row);
  });
  if (starts[values.length] !== converted.length) throw new Error('the converted traces are not of the planned size.');
  const bytes = new Uint8Array(converted.length);
  let end = 0;
  const shares = Array.from(rowsOf, ([value, rows]) => {
    for (const row of rows) {
      bytes.set(converted.subarray(starts[row], starts[row + 1]), end);
      end += starts[row + 1] - starts[row];
    }
    return { value, traceCount: rows.length, end };
  });
  return { bytes, shares };
}
