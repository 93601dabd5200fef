import { traceAt, type Chunk } from '../../../shared/format/chunk';
import { withReader, type Dataset } from '../../edit/dataset';
import type { Control } from '../../threads/control';
import { Tallier, type Tally } from './tally';

interface ChunkInput {
  dataset: Dataset;
  traces: Chunk;
  scaled: boolean;
}

export function tally({ dataset, traces, scaled }: ChunkInput, control: Control): Tally {
  return withReader(dataset, 'sample-scan', (reader) => {
    const tallier = new Tallier(reader.fields, scaled);
    reader.file.scan(traces, (block) => {
      control.throwIfCancelled();
      tallier.add(reader.measure(block));
    });
    return tallier.tally;
  });
}

/** The lowest and highest value of each field in bins of `binTraces` traces, from the bin of the first trace on. */
export function bin(
  { dataset, traces, scaled, fields: names, binTraces }: ChunkInput & { fields: string[]; binTraces: number },
  control: Control,
): { firstBin: number; lows: Float64Array[]; highs: Float64Array[] } {
  const firstBin = Math.floor(traceAt(traces, 0) / binTraces);
  const binCount = Math.floor(traceAt(traces, traces.length - 1) / binTraces) - firstBin + 1;
  const lows = names.map(() => new Float64Array(binCount).fill(Infinity));
  const highs = names.map(() => new Float64Array(binCount).fill(-Infinity));
  withReader(dataset, 'header-scan', (reader) => {
    const fields = names.map((name) => reader.fields.get(name));
    reader.file.scan(traces, (some) => {
      control.throwIfCancelled();
      const block = reader.headers(some, reader.fields.withScalars(fields));
      fields.forEach((field, column) => {
        const values = block.values(field, reader.fields, scaled);
        for (let row = 0; row < some.length; row++) {
          const at = Math.floor(some[row] / binTraces) - firstBin;
          const value = Number(values[row]);
          if (value < lows[column][at]) lows[column][at] = value;
          if (value > highs[column][at]) highs[column][at] = value;
        }
      });
    });
  });
  return { firstBin, lows, highs };
}
