// A delivery of stacked lines that cross.
import fs from 'node:fs';
import path from 'node:path';
import { fileOfHeaders } from './cubes.js';
import { times } from './segy.js';

const MEASUREMENT_SYSTEM_AT = 3254;

/** CDPs from 1001, evenly spaced between two points that are given in the file's unit. */
export function lineBytes(count, [fromX, fromY], [toX, toY], { unit = 'm', ...options } = {}) {
  const headers = times(count, (index) => ({
    cdp: 1001 + index,
    cdpx: Math.round(100 * (fromX + ((toX - fromX) * index) / (count - 1))),
    cdpy: Math.round(100 * (fromY + ((toY - fromY) * index) / (count - 1))),
  }));
  const bytes = fileOfHeaders(headers, options);
  bytes.writeInt16BE(['', 'm', 'ft'].indexOf(unit), MEASUREMENT_SYSTEM_AT);
  return bytes;
}

/** Dip lines and strike lines in turn, over a square of 40 km. */
export function writeDelivery(folder, files, traces, options) {
  fs.mkdirSync(folder, { recursive: true });
  for (let line = 0; line < files; line++) {
    const across = (40_000 * (line + 1)) / (files + 1);
    const ends =
      line % 2
        ? [
            [across, 0],
            [across + 3000, 40_000],
          ]
        : [
            [0, across],
            [40_000, across - 3000],
          ];
    const [from, to] = ends.map(([x, y]) => [450_000 + x, 6_700_000 + y]);
    fs.writeFileSync(path.join(folder, `line-${line + 1}.sgy`), lineBytes(traces, from, to, options));
  }
}
