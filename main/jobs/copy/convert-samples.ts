import { UserError } from '../../../shared/errors';
import { sampleRun, type SampleEncoding } from '../../../shared/format/samples';
import { decodeRun, encodeValue, roundHalfAway, VALUE_TYPES, viewOf } from '../../../shared/format/value-types';
import type { SampleRuns } from '../../io/addon';
import { runAt, type RunKernels } from '../../io/sample-runs';

export interface Losses {
  /** Samples that did not fit. */
  clipped: number;
  /** Traces that have become all zeros. */
  silenced: number;
}

/** Converts the samples of some traces, and adds what is lost to `losses`. */
export function convertRuns(
  kernels: RunKernels,
  { traces, counts, from, to }: { traces: Float64Array; counts: Uint32Array; from: SampleRuns; to: SampleRuns },
  clip: boolean,
  losses: Losses,
): void {
  const settled = kernels.convert(from, to, counts);
  for (let row = -1; (row = settled.indexOf(0, row + 1)) >= 0;) {
    const [stored, out] = [runAt(from, row, counts[row]), runAt(to, row, counts[row])];
    try {
      losses.clipped += convertSamples(stored, from.encoding, out, to.encoding, clip);
    } catch (error) {
      throw error instanceof UserError
        ? new UserError(`trace ${traces[row] + 1}: ${error.message} Nothing was written.`)
        : error;
    }
    // The bytes are the quick test, and a new zero has none but its sign.
    if (out.every((byte) => (byte & 0x7f) === 0) && isSilent(out, to.encoding) && !isSilent(stored, from.encoding))
      losses.silenced++;
  }
}

function isSilent(bytes: Uint8Array, encoding: SampleEncoding): boolean {
  return decodeRun(sampleRun(bytes, encoding)).every((value) => Number(value) === 0);
}

/** Writes samples in another encoding, and returns how many had to be clipped. */
function convertSamples(
  bytes: Uint8Array,
  from: SampleEncoding,
  out: Uint8Array,
  to: SampleEncoding,
  clip: boolean,
): number {
  const { bytes: width, integer, min, max } = VALUE_TYPES[to.type];
  if (from.type === to.type) {
    out.set(bytes);
    if (from.little !== to.little) reverseEach(out.subarray(0, bytes.length), width);
    return 0;
  }
  const values = decodeRun(sampleRun(bytes, from));
  const view = viewOf(out);
  const keepsNonFinite = to.type === 'float32' || to.type === 'float64';
  let clipped = 0;
  for (let at = 0; at < values.length; at++) {
    const read = values[at];
    let value = integer && typeof read === 'number' ? roundHalfAway(read) : read;
    if (!(value >= min && value <= max) && !(keepsNonFinite && !Number.isFinite(value))) {
      if (!clip)
        throw new UserError(
          `sample ${at + 1} is ${read}, outside the new format's range (${min} to ${max}). Choose a wider format, or allow clipping with --clip.`,
        );
      value = value > max ? max : value < min ? min : 0;
      clipped++;
    }
    encodeValue(view, at * width, to.type, to.little, value);
  }
  return clipped;
}

function reverseEach(bytes: Uint8Array, width: number): void {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (width === 2) buffer.swap16();
  else if (width === 4) buffer.swap32();
  else if (width === 8) buffer.swap64();
  else if (width === 3) for (let at = 0; at < bytes.length; at += 3) bytes.subarray(at, at + 3).reverse();
}
