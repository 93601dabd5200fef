// Any number of positions in a bounded space: those that share a cell are kept as their mean.
import type { Point } from '../../../shared/geo/box';

/** A power of two, so that each cell lies wholly in one of the next size. */
const FINEST = 2 ** -10;

export interface Cell {
  column: number;
  row: number;
  x: number;
  y: number;
  count: number;
}

export interface Cloud {
  /** It doubles whenever there are more than `most` cells. */
  size: number;
  most: number;
  /** A hash table of places in `cells`, counted from 1. No one number could be the key of a Map, at every size. */
  slots: Int32Array;
  cells: Cell[];
}

export function emptyCloud(most: number, size = FINEST): Cloud {
  return { size, most, slots: new Int32Array(2 ** Math.ceil(Math.log2(2 * most))), cells: [] };
}

function cellAt({ slots, cells }: Cloud, column: number, row: number): Cell {
  const hash = Math.imul(Math.imul(column, 0x9e3779b1) ^ row, 0x85ebca6b);
  let slot = (hash ^ (hash >>> 15)) & (slots.length - 1);
  for (; slots[slot] > 0; slot = (slot + 1) % slots.length) {
    const cell = cells[slots[slot] - 1];
    if (cell.column === column && cell.row === row) return cell;
  }
  slots[slot] = cells.push({ column, row, x: 0, y: 0, count: 0 });
  return cells[cells.length - 1];
}

function merge(cloud: Cloud, column: number, row: number, x: number, y: number, count: number): void {
  const cell = cellAt(cloud, column, row);
  cell.count += count;
  cell.x += (x - cell.x) * (count / cell.count);
  cell.y += (y - cell.y) * (count / cell.count);
}

export function coarser({ size, most, cells }: Cloud): Cloud {
  const cloud = emptyCloud(most, 2 * size);
  for (const { column, row, x, y, count } of cells)
    merge(cloud, Math.floor(column / 2), Math.floor(row / 2), x, y, count);
  return cloud;
}

export function thinned(cloud: Cloud, most: number): Cloud {
  while (cloud.cells.length > most) cloud = coarser(cloud);
  return cloud;
}

/** The cell is the one at (`u`, `v`): the position itself, or a number that the trace has, and 0. */
export function addToCloud(cloud: Cloud, x: number, y: number, u = x, v = y, count = 1): void {
  merge(cloud, Math.floor(u / cloud.size), Math.floor(v / cloud.size), x, y, count);
  if (cloud.cells.length > cloud.most) Object.assign(cloud, thinned(cloud, cloud.most));
}

export function pointsOf(cells: readonly Cell[]): Point[] {
  return cells.map(({ x, y }) => [x, y]);
}

export function tracesIn({ cells }: Cloud): number {
  return cells.reduce((sum, { count }) => sum + count, 0);
}
