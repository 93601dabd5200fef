// Surveys with a known shape on the map, and a reader of the shapefiles that they give.
import fs from 'node:fs';
import { segyBytes, times } from './segy.js';

const BARE = { fldr: 0, tracf: 0, cdp: 0, offset: 0, sx: 0, sy: 0, gx: 0, gy: 0 };

export function surveyBytes(headers) {
  const header = (index) =>
    Object.fromEntries(Object.entries({ ...BARE, ...headers[index] }).filter(([name]) => name !== 'counit'));
  const patch = (bytes, index) => bytes.writeInt16BE(headers[index].counit ?? 0, 88);
  return segyBytes({ traces: headers.length, samples: 2, header, patch });
}

/** Header values in centimetres, for a place in metres from a point in the North Sea. */
export function placed(prefix, [x, y]) {
  return { [`${prefix}x`]: Math.round(100 * (450_000 + x)), [`${prefix}y`]: Math.round(100 * (6_470_000 + y)) };
}

export const BIN_AREA = 25 * 12.5;

/** A turned grid. `change` gives a bin's other header values, or null where it has no trace. */
export function cube(size, change = () => ({}), hand = 1) {
  return times(size * size, (at) => {
    const [i, j] = [Math.floor(at / size), at % size];
    const own = change(i, j);
    const place = [hand * (20 * i + 7.5 * j), 10 * j - 15 * i];
    return own && { iline: 100 + i, xline: 2000 + 2 * j, ...placed('cdp', place), ...own };
  }).filter(Boolean);
}

export function straightLine(count, y = 0) {
  return times(count, (at) => ({ cdp: at + 1, ...placed('cdp', [25 * at, y]) }));
}

/** Positive if it runs anticlockwise. */
export function ringArea(ring) {
  return ring.slice(1).reduce((sum, [x, y], at) => sum + ((ring[at][0] - x) * (ring[at][1] + y)) / 2, 0);
}

/** Each record's parts, in metres from the same point unless `origin` is another. */
export function shapesIn(file, origin = [450_000, 6_470_000]) {
  const [bytes, shapes] = [fs.readFileSync(file), []];
  for (let at = 100; at < bytes.length; at += 8 + 2 * bytes.readInt32BE(at + 4)) {
    const starts = times(bytes.readInt32LE(at + 44), (part) => bytes.readInt32LE(at + 52 + 4 * part));
    const points = times(bytes.readInt32LE(at + 48), (point) =>
      origin.map((from, axis) => bytes.readDoubleLE(at + 52 + 4 * starts.length + 16 * point + 8 * axis) - from),
    );
    const parts = starts.map((start, part) => points.slice(start, starts[part + 1]));
    shapes.push({ kind: { 3: 'line', 5: 'area' }[bytes.readInt32LE(at + 8)], parts });
  }
  return shapes;
}
