// Between the ground and the screen, at one scale on both axes.
import { longitudeShare, METRES_PER_DEGREE } from '../../shared/geo/angles';
import type { Box, Point } from '../../shared/geo/box';
import type { MapContent } from '../../shared/protocol/map';
import { clamp } from '../../shared/ranges';
import { formatCount } from '../../shared/wording';

const MARGIN_PX = 14;
const ZOOM = { least: 0.25, most: 1e5 };

/** `zoom` is 1 where the extent just fits, so a camera suits a panel of any size. */
export interface Camera {
  centre: Point;
  zoom: number;
}

export interface Projection extends Camera {
  size: Point;
  /** Pixels for each unit of X and of Y. */
  scale: Point;
}

/** How long a unit of X is drawn, in units of Y. */
export function stretchOf({ units, grid }: MapContent, extent: Box): number {
  if (units === 'degrees') return longitudeShare((extent[1] + extent[3]) / 2);
  return units === 'lines' && grid ? grid.inlines.step / grid.crosslines.step : 1;
}

export function project([left, bottom, right, top]: Box, stretch: number, size: Point, camera?: Camera): Projection {
  const { centre, zoom } = camera ?? { centre: [(left + right) / 2, (bottom + top) / 2] as Point, zoom: 1 };
  const [width, height] = size.map((pixels) => Math.max(1, pixels - 2 * MARGIN_PX));
  const perPixel = Math.max(((right - left) * stretch) / width, (top - bottom) / height) || 1;
  return { centre, zoom, size, scale: [(zoom * stretch) / perPixel, zoom / perPixel] };
}

export function toScreen({ centre, scale, size }: Projection, x: number, y: number): Point {
  return [size[0] / 2 + (x - centre[0]) * scale[0], size[1] / 2 - (y - centre[1]) * scale[1]];
}

export function toGround({ centre, scale, size }: Projection, [x, y]: Point): Point {
  return [centre[0] + (x - size[0] / 2) / scale[0], centre[1] - (y - size[1] / 2) / scale[1]];
}

export function boxInView(projection: Projection): Box {
  const [width, height] = projection.size;
  return [...toGround(projection, [0, height]), ...toGround(projection, [width, 0])];
}

export function panned(projection: Projection, [dx, dy]: Point): Camera {
  const { size, zoom } = projection;
  return { centre: toGround(projection, [size[0] / 2 - dx, size[1] / 2 - dy]), zoom };
}

/** The ground under `pixel` stays there. */
export function zoomed(projection: Projection, factor: number, pixel: Point): Camera {
  const zoom = clamp(projection.zoom * factor, ZOOM.least, ZOOM.most);
  const held = toGround(projection, pixel);
  const centre = held.map((at, axis) => at + ((projection.centre[axis] - at) * projection.zoom) / zoom) as Point;
  return { centre, zoom };
}

/** The longest round length that fits in `mostPx`. `unit` is `m`, `ft`, `°`, or empty where the file does not say. */
export function scaleBar({ scale }: Projection, unit: string, mostPx: number): { widthPx: number; text: string } {
  const perPixel = (unit === '°' ? METRES_PER_DEGREE : 1) / scale[1];
  const power = 10 ** Math.floor(Math.log10(mostPx * perPixel));
  const length = Number((power * ([5, 2].find((times) => times * power <= mostPx * perPixel) ?? 1)).toPrecision(1));
  const name = unit === '°' ? 'm' : unit || 'units';
  const [number, suffix] = name === 'm' && length >= 1000 ? [length / 1000, 'km'] : [length, name];
  return { widthPx: length / perPixel, text: `${number < 1 ? number : formatCount(number)} ${suffix}` };
}
