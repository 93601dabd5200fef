// Bulk work on samples in memory. It settles the rows that are plain, and leaves the rest to its caller.
import type { SampleEncoding } from '../../shared/format/samples';
import { VALUE_TYPES } from '../../shared/format/value-types';
import { MEASURED_TYPES, type Addon, type SampleRuns } from './addon';

/** Takes `counts[row]` samples at each start, and returns 1 for each row that is settled and 0 for the others. */
type Settle = (first: SampleRuns, second: SampleRuns, counts: Uint32Array) => Uint8Array;

export interface RunKernels {
  /** Writes the first runs in the place and encoding of the second. Never settles one that clips or falls silent. */
  convert: Settle;
  /** A settled row has the same values in both. So may another. */
  match: Settle;
}

/** For bytes that are not samples, such as headers. */
export const PLAIN_BYTES: SampleEncoding = { type: 'int8', little: false };

export function runAt({ bytes, starts, encoding }: SampleRuns, row: number, count: number): Uint8Array {
  return bytes.subarray(starts[row], starts[row] + count * VALUE_TYPES[encoding.type].bytes);
}

function whereAlike(settle: (first: Uint8Array, second: Uint8Array) => boolean): Settle {
  return (first, second, counts) => {
    const settled = new Uint8Array(counts.length);
    if (first.encoding.type === second.encoding.type && first.encoding.little === second.encoding.little)
      counts.forEach(
        (count, row) => (settled[row] = Number(settle(runAt(first, row, count), runAt(second, row, count)))),
      );
    return settled;
  };
}

export const SCRIPT_KERNELS: RunKernels = {
  convert: whereAlike((from, to) => {
    to.set(from);
    return true;
  }),
  match: whereAlike((one, other) => Buffer.compare(one, other) === 0),
};

export function nativeKernels(addon: Addon): RunKernels {
  const kernel =
    (name: 'convertRuns' | 'matchRuns', inScript: Settle): Settle =>
    (first, second, counts) => {
      if (![first, second].every(({ encoding }) => MEASURED_TYPES.includes(encoding.type)))
        return inScript(first, second, counts);
      const settled = new Uint8Array(counts.length);
      addon[name](first, second, counts, settled);
      return settled;
    };
  return { convert: kernel('convertRuns', SCRIPT_KERNELS.convert), match: kernel('matchRuns', SCRIPT_KERNELS.match) };
}
