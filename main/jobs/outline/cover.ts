// The area that positions cover, where no bins say how far apart they should be.
import { clamp } from '../../../shared/ranges';
import { coarser, type Cloud } from './cloud';
import { appendRun, closeGaps, type Runs } from './runs';

/** Cells of twice the size cover 4 times the area around lone points, twice around rows, and the same of a solid. */
const SOLID_GROWTH = 1.4;
/** With fewer cells, the growth at the outer edge looks like that of gaps. */
const TELLING_CELLS = 200;
const FEWEST_CELLS = 4;
/** In spacings. A wider gap is a hole or a bay. */
const CLOSED_GAP = 3;
const CELLS_ACROSS = 256;

/** The smallest cell that leaves no gaps between neighbouring positions, and how many such cells they fill. */
function spacingOf(cloud: Cloud): { spacing: number; count: number } {
  let solid = cloud;
  for (let fine = cloud; fine.cells.length > FEWEST_CELLS;) {
    const coarse = coarser(fine);
    const hasGaps = 4 * coarse.cells.length >= SOLID_GROWTH * fine.cells.length;
    if (hasGaps && (fine === solid || fine.cells.length >= TELLING_CELLS)) solid = coarse;
    fine = coarse;
  }
  return { spacing: solid.size, count: solid.cells.length };
}

/** In cells of `size`, counted from (0, 0). */
export function coverOf(cloud: Cloud): { runs: Runs; size: number } {
  const { spacing, count } = spacingOf(cloud);
  const wanted = spacing * clamp(Math.sqrt(count) / CELLS_ACROSS, 1 / 32, 1 / 4);
  while (2 * cloud.size <= wanted) cloud = coarser(cloud);
  const runs: Runs = new Map();
  for (const { column, row } of [...cloud.cells].sort((a, b) => a.column - b.column))
    appendRun(runs, row, column, column + 1);
  return { runs: closeGaps(runs, Math.ceil((CLOSED_GAP * spacing) / cloud.size / 2)), size: cloud.size };
}
