// Which values stand at the ends of the colour scale.
import { splitList } from '../lists';
import { clamp } from '../ranges';
import { formatRounded } from '../wording';

export type Range = [min: number, max: number];

/** Zeros and samples that are not finite do not count, so that water, mutes and dead traces leave the scale alone. */
export interface Amplitudes {
  /** Absolute amplitudes at each tenth of a percentile, from 0 to 100. */
  levels: Float64Array;
  /** The lowest and the highest value, if all have the same sign. */
  oneSigned?: Range;
}

export interface Scale {
  look: { gainDb: number };
  /** The amplitude that is drawn at full strength before any gain, either side of zero. */
  clip: number;
  /** The ends before any gain, in place of `clip`. */
  range?: Range;
}

/** With fewer live samples than this, or a background this far below the peak, data is a few spikes on nothing. */
const SPIKES = { liveShare: 0.02, background: 0.01 };
/** One-signed data whose low end is under this share of its high end starts at zero, as an envelope does. */
const NEAR_ZERO = 0.1;

/** Judges the amplitudes of some traces from every `stride`th sample, of which there are at most `most`. */
export function amplitudesOf(traces: Iterable<{ values: Float32Array }>, stride: number, most: number): Amplitudes {
  const sizes = new Float32Array(most);
  let [count, seen, lowest, highest] = [0, 0, Infinity, -Infinity];
  for (const { values } of traces) {
    for (let at = 0; at < values.length; at += stride, seen++) {
      const size = Math.abs(values[at]);
      if (size > 0 && size < Infinity) sizes[count++] = size;
    }
    // A stride could keep time with a wave and see only its peaks, so signs are judged from every sample.
    for (let at = 0; at < values.length && !(lowest < 0 && highest > 0); at++) {
      const value = values[at];
      if (value === 0 || !Number.isFinite(value)) continue;
      if (value < lowest) lowest = value;
      if (value > highest) highest = value;
    }
  }
  // Positive floats sort as their bits do, and integers sort faster.
  new Uint32Array(sizes.buffer, 0, count).sort();
  const levels = Float64Array.from({ length: 1001 }, (_, tenth) =>
    count > 0 ? sizes[Math.round((tenth / 1000) * (count - 1))] : 0,
  );
  const spikes =
    count <= SPIKES.liveShare * seen || (levels[990] === levels[0] && levels[0] < SPIKES.background * levels[1000]);
  return spikes || (lowest < 0 && highest > 0) ? { levels } : { levels, oneSigned: [lowest, highest] };
}

export function clipLevel({ levels }: Amplitudes, percentile: number): number {
  return levels[clamp(Math.round(percentile * 10), 0, levels.length - 1)] || 1;
}

/** The range that one-signed data spans. Undefined for data that swings about zero. */
export function ownRange(amplitudes: Amplitudes, percentile: number): Range | undefined {
  const { levels, oneSigned } = amplitudes;
  if (!oneSigned) return undefined;
  const [least, most] = oneSigned.map(Math.abs).sort((a, b) => a - b);
  const [low, high] = [levels[10], levels[990]];
  // A wild value, such as a null of 1e30, must not squeeze all the others into one colour.
  const reach = 2 * (high - low) || 2 * high;
  const ends = [low - least > reach ? low : least, most - high > reach ? high : most];
  const [near, far] =
    least === 0 || low < NEAR_ZERO * high || ends[0] === ends[1] ? [0, clipLevel(amplitudes, percentile)] : ends;
  return oneSigned[1] > 0 ? [near, far] : [-far, 0 - near];
}

/** The values at the ends of the colours, and the one nearest to zero, which gain leaves in place and wiggles swing from. */
export function scaleEnds({ look, clip, range = [-clip, clip] }: Scale): { min: number; max: number; base: number } {
  const base = clamp(0, ...range);
  const [min, max] = range.map((end) => base + (end - base) / 10 ** (look.gainDb / 20));
  return { min, max, base };
}

/** With enough digits to tell the ends of a narrow scale from its middle. */
export function formatLevel(value: number, [min, max]: Range): string {
  const size = Math.abs(value);
  const more = clamp(Math.floor(Math.log10(Math.max(Math.abs(min), Math.abs(max)) / (max - min))), 0, 5);
  return size >= 1e5 || (size !== 0 && size < 0.01)
    ? value.toExponential(1 + more).replace('+', '')
    : formatRounded(value, Math.max(3 + more, Math.ceil(Math.log10(size))));
}

/** Undefined unless the text is two numbers, the lower first. */
export function parseRange(text: string): Range | undefined {
  const ends = splitList(text).map((part) => (part === '' ? NaN : Number(part)));
  return ends.length === 2 && ends[0] < ends[1] && Number.isFinite(ends[1] - ends[0]) ? [ends[0], ends[1]] : undefined;
}
