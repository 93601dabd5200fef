// Binned surveys in the orders and outlines that seeking must cope with, and the truth about each trace.
import fc from 'fast-check';
import { segyBytes } from './segy.js';

const OUTLINES = {
  full: () => true,
  ragged: (u, v) => Math.abs(v - 0.5) < 0.2 + 0.3 * Math.abs(Math.sin(9 * u)),
  diamond: (u, v) => Math.abs(u - 0.5) + Math.abs(v - 0.5) < 0.6,
  hole: (u, v) => Math.hypot(u - 0.4, v - 0.6) > 0.2,
  'missing lines': (u) => u < 0.3 || u > 0.45,
  scattered: (u, v) => Math.sin(1e4 * u + 777 * v * v) < 0.8,
};

const lines = (least, most) =>
  fc.record({
    first: fc.constantFrom(1, 100, 5000),
    step: fc.constantFrom(1, 1, 2, 5, -1, -4),
    count: fc.integer({ min: least, max: most }),
  });

export const cubeSpecs = fc.record({
  slow: lines(25, 40),
  fast: lines(40, 70),
  slowField: fc.constantFrom('iline', 'xline'),
  outline: fc.constantFrom(...Object.keys(OUTLINES)),
  fold: fc.constantFrom(1, 1, 3),
});

const numberOf = ({ first, step, count }, at) => first + (step > 0 ? at * step : (count - 1 - at) * -step);

/** Bins are 25 m apart across the inlines and 12.5 m along them, whose crosslines rise 30° east of north. */
export function placeOf(iline, xline) {
  const [sine, cosine] = [0.5, Math.sqrt(0.75)];
  return [450_000 + 12.5 * xline * sine + 25 * iline * cosine, 6_700_000 + 12.5 * xline * cosine - 25 * iline * sine];
}

/** A header for each trace. A fold above 1 is the most, and varies from bin to bin. */
export function cubeHeaders({ slow, fast, slowField = 'iline', outline = 'full', fold = 1 }) {
  const headers = [];
  for (let line = 0; line < slow.count; line++)
    for (let bin = 0; bin < fast.count; bin++) {
      if (!OUTLINES[outline](line / slow.count, bin / fast.count)) continue;
      const numbers = [numberOf(slow, line), numberOf(fast, bin)];
      const [iline, xline] = slowField === 'iline' ? numbers : numbers.reverse();
      const [cdpx, cdpy] = placeOf(iline, xline).map((metres) => Math.round(100 * metres));
      for (let trace = 0; trace <= (line * 7 + bin * bin) % fold; trace++)
        headers.push({ iline, xline, cdpx, cdpy, offset: fold > 1 ? 100 + 50 * trace : 0 });
    }
  return headers;
}

const UNUSED = { fldr: 0, tracf: 0, cdp: 0, offset: 0, sx: 0, sy: 0, gx: 0, gy: 0 };

/** Each sample is its trace's index plus a tenth for each sample before it. */
export function fileOfHeaders(headers, options = {}) {
  return segyBytes({
    ...{ traces: headers.length, samples: 4, format: 5 },
    header: (index) => ({ ...UNUSED, ...headers[index] }),
    sample: (index, at) => index + at / 10,
    ...options,
  });
}
