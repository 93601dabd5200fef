import { lineCount } from '../../shared/display/slice';
import { powerOfTwoAbove } from '../../shared/display/viewport';
import type { BinGrid } from '../../shared/protocol/survey';

/** Every so many inlines, and every so many crosslines. Powers of two, so that a finer picture has a coarser one's bins. */
export type Strides = [inlines: number, crosslines: number];

/** The first picture has at most this many lines each way. */
const COARSE_LINES = 64;
const MOST_LINES = 2048;

/** No more lines than the picture has pixels. */
export function stridesFor(grid: BinGrid, { width, height }: { width: number; height: number }): Strides {
  return [
    powerOfTwoAbove(lineCount(grid.inlines) / Math.min(height, MOST_LINES)),
    powerOfTwoAbove(lineCount(grid.crosslines) / Math.min(width, MOST_LINES)),
  ];
}

/** From a coarse picture, or the one `after`, to the finest. Each has twice the bins of the one before. */
export function refinements(grid: BinGrid, finest: Strides, after?: Strides): Strides[] {
  const [inlines, crosslines] = after ?? stridesFor(grid, { width: COARSE_LINES, height: COARSE_LINES });
  const first: Strides = [Math.max(inlines, finest[0]), Math.max(crosslines, finest[1])];
  const all = [first];
  for (let [down, across] = first; down > finest[0] || across > finest[1]; all.push([down, across])) {
    if (down / finest[0] >= across / finest[1]) down /= 2;
    else across /= 2;
  }
  return all;
}
