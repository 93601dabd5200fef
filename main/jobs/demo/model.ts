// What a synthetic survey is made of.

export const INTERVAL_US = 4000;
const PEAK_HZ = 22;

export type Header = Record<string, number>;

export interface Model {
  traces: number;
  samples: number;
  title: string;
  /** The text header's lines after those on size and format. */
  text: string[];
  binary: Header;
  header(traceIndex: number): Header;
  /** Adds the events to a trace that holds noise. */
  addEvents(samples: Float64Array, header: Header): void;
}

export function addWavelet(samples: Float64Array, timeS: number, strength: number): void {
  const stepS = INTERVAL_US / 1e6;
  const centre = Math.round(timeS / stepS);
  for (let at = Math.max(0, centre - 16); at < Math.min(samples.length, centre + 17); at++) {
    const phase = (Math.PI * PEAK_HZ * (at * stepS - timeS)) ** 2;
    samples[at] += strength * (1 - 2 * phase) * Math.exp(-phase);
  }
}

export function fillWithNoise(samples: Float64Array, traceIndex: number): void {
  // Seeded by the trace, so that the file is the same however the work is divided.
  let state = Math.imul((traceIndex % 2 ** 31) + 1, 0x9e3779b1) | 1;
  for (let at = 0, smooth = 0, smoother = 0; at < samples.length; at++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    smooth = 0.5 * smooth + state / 2 ** 31;
    smoother = 0.4 * smoother + smooth;
    samples[at] = 14 * smoother;
  }
}
