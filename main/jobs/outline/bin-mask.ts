// Which bins are live, at a bit each. Only the tiles that hold one take memory, so a stray trace costs one tile.
import { appendRun, type Runs } from './runs';

const TILE = 32;
/** 134 million bins, in about 45 MB. */
const MOST_TILES = 1 << 17;
/** Columns and rows are nearer to 0 than this, so that a tile's place fits one number. */
export const MASK_REACH = 2 ** 30;
const TILES_ACROSS = (2 * MASK_REACH) / TILE;

export interface BinMask {
  /** How many bins a cell spans each way. It doubles whenever there is too much to hold. */
  span: number;
  /** A word for each row of a tile. */
  tiles: Map<number, Int32Array>;
  /** The next trace is usually in the same tile. */
  last?: { key: number; tile: Int32Array };
}

export function emptyMask(): BinMask {
  return { span: 1, tiles: new Map() };
}

function setCell(mask: BinMask, column: number, row: number): void {
  const key = Math.floor((row + MASK_REACH) / TILE) * TILES_ACROSS + Math.floor((column + MASK_REACH) / TILE);
  if (mask.last?.key !== key) {
    mask.last = { key, tile: mask.tiles.get(key) ?? new Int32Array(TILE) };
    mask.tiles.set(key, mask.last.tile);
  }
  mask.last.tile[row & (TILE - 1)] |= 1 << (column & (TILE - 1));
}

/** Each row's runs come from left to right, cut at the tiles' edges. */
function forEachRun({ tiles }: BinMask, take: (row: number, from: number, to: number) => void): void {
  for (const [key, tile] of [...tiles].sort(([a], [b]) => a - b)) {
    const [left, bottom] = [key % TILES_ACROSS, Math.floor(key / TILES_ACROSS)].map((at) => at * TILE - MASK_REACH);
    tile.forEach((word, row) => {
      for (let bit = 0; word !== 0 && bit < TILE; bit++) {
        const from = bit;
        while (bit < TILE && (word >>> bit) & 1) bit++;
        if (bit > from) take(bottom + row, left + from, left + bit);
      }
    });
  }
}

function coarsen(mask: BinMask): void {
  const coarse: BinMask = { span: 2 * mask.span, tiles: new Map() };
  forEachRun(mask, (row, from, to) => {
    for (let column = Math.floor(from / 2); column < to / 2; column++) setCell(coarse, column, Math.floor(row / 2));
  });
  Object.assign(mask, coarse);
}

export function markBin(mask: BinMask, column: number, row: number): void {
  setCell(mask, Math.floor(column / mask.span), Math.floor(row / mask.span));
  while (mask.tiles.size > MOST_TILES) coarsen(mask);
}

/** Coarsens the mask until it has at most `mostRuns`. */
export function runsOfMask(mask: BinMask, mostRuns: number): Runs {
  for (; ; coarsen(mask)) {
    const runs: Runs = new Map();
    let count = 0;
    forEachRun(mask, (row, from, to) => {
      if (count <= mostRuns && appendRun(runs, row, from, to)) count++;
    });
    if (count <= mostRuns) return runs;
  }
}
