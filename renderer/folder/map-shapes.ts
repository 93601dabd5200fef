// Which of a folder's files can share a map, and which one is under the pointer.
import { longitudeShare } from '../../shared/geo/angles';
import type { Box, Point } from '../../shared/geo/box';
import type { Ground } from '../../shared/protocol/folder';
import { clamp } from '../../shared/ranges';
import { counted } from '../../shared/wording';
import { toScreen, type Projection } from '../base-map/projection';
import type { Row } from './columns';

const REACH_PX = 6;
/** Five times round the Earth, in feet. One file with a wrong scalar would shrink all the others to a dot. */
const LARGEST_COORDINATE = 7e8;
const UNIT_NAMES: Partial<Record<string, string>> = { m: 'metres', ft: 'feet', degrees: 'degrees' };

export interface Shape extends Ground {
  id: string;
  name: string;
}

export function nameOfUnit(unit: string): string {
  return UNIT_NAMES[unit] ?? 'an unstated unit';
}

function isOnEarth({ extent }: Ground): boolean {
  return extent.every((value) => Math.abs(value) < LARGEST_COORDINATE);
}

/** The largest group first. Lengths in no stated unit go with the metres, or else with the feet. */
export function shapesByUnit(rows: readonly Row[]): Map<string, Shape[]> {
  const shapes = rows.flatMap(({ file, stock, cells }) =>
    stock?.ground && isOnEarth(stock.ground) ? [{ ...stock.ground, id: file.id, name: cells[0] }] : [],
  );
  const assumed = ['m', 'ft'].find((unit) => shapes.some((shape) => shape.unit === unit)) ?? '';
  const groups = new Map<string, Shape[]>();
  for (const shape of shapes) {
    const unit = shape.unit || assumed;
    if (!groups.get(unit)?.push(shape)) groups.set(unit, [shape]);
  }
  return new Map([...groups].sort(([, a], [, b]) => b.length - a.length));
}

/** What a map in one unit leaves out of some rows, or takes for granted. */
export function notesOn(rows: readonly Row[], groups: ReadonlyMap<string, Shape[]>, unit: string): string[] {
  const unplaced = rows.filter(({ stock }) => stock && !stock.ground).length;
  const astray = rows.filter(({ stock }) => stock?.ground && !isOnEarth(stock.ground)).length;
  const unstated = unit ? (groups.get(unit) ?? []).filter((shape) => !shape.unit).length : 0;
  const absent = [
    ...[...groups].flatMap(([other, { length }]) =>
      other === unit ? [] : `${counted(length, 'file')} in ${nameOfUnit(other)}`,
    ),
    ...(astray > 0 ? [`${counted(astray, 'file')} with coordinates too large to be on Earth`] : []),
    ...(unplaced > 0 ? [`${counted(unplaced, 'file')} with no coordinates found`] : []),
  ];
  return [
    ...(absent.length > 0 ? [`Not drawn: ${absent.join(', ')}.`] : []),
    ...(unstated > 0 ? [`Drawn as ${nameOfUnit(unit)}: ${counted(unstated, 'file')} with no stated unit.`] : []),
  ];
}

export function extentOf(shapes: readonly Shape[]): Box | undefined {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { points } of shapes)
    for (const [x, y] of points) {
      [box[0], box[1]] = [Math.min(box[0], x), Math.min(box[1], y)];
      [box[2], box[3]] = [Math.max(box[2], x), Math.max(box[3], y)];
    }
  return shapes.length > 0 ? box : undefined;
}

export function stretchIn(unit: string, extent: Box): number {
  return unit === 'degrees' ? longitudeShare((extent[1] + extent[3]) / 2) : 1;
}

function distanceToEdge([x, y]: Point, from: Point, to: Point): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const along = clamp(((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy) || 0, 0, 1);
  return Math.hypot(from[0] + along * dx - x, from[1] + along * dy - y);
}

/** The nearest line or edge within reach, or else the area whose edge is nearest around the pixel. */
export function shapeAt(shapes: readonly Shape[], projection: Projection, pixel: Point): Shape | undefined {
  const [x, y] = pixel;
  let best: { shape?: Shape; distance: number } = { distance: Infinity };
  for (const shape of shapes) {
    const corners = shape.points.map((point) => toScreen(projection, ...point));
    let [distance, inside] = [Infinity, false];
    for (let at = 0; at < corners.length; at++) {
      const [from, to] = [corners[at], corners.at(at + 1) ?? corners[shape.isArea ? 0 : at]];
      distance = Math.min(distance, distanceToEdge(pixel, from, to));
      const crosses =
        from[1] > y !== to[1] > y && x < from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
      if (shape.isArea && crosses) inside = !inside;
    }
    if ((inside || distance <= REACH_PX) && distance < best.distance) best = { shape, distance };
  }
  return best.shape;
}
