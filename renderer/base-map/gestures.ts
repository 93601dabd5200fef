// The pointer and the keys, turned into moves of the camera.
import type { HTMLAttributes } from 'svelte/elements';
import type { Point } from '../../shared/geo/box';
import { panned, zoomed, type Camera, type Projection } from './projection';

const ZOOM_STEP = 2;
const WHEEL_PX_PER_STEP = 240;
const WHEEL_LINE_PX = 40;
const KEY_PAN_PX = 24;
/** A press that moves less is a click. */
const DRAG_PX = 4;
const PANS: Partial<Record<string, Point>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export interface Steered {
  readonly projection: Projection | undefined;
  /** Undefined fits the survey. */
  look(camera: Camera | undefined): void;
  point(pixel: Point | undefined): void;
  goTo(pixel: Point, keys: Pick<MouseEvent, 'ctrlKey' | 'metaKey' | 'shiftKey'>): void;
}

function middleOf({ size }: Projection): Point {
  return [size[0] / 2, size[1] / 2];
}

export function zoomBy(map: Steered, steps: number, pixel?: Point): void {
  const { projection } = map;
  if (projection) map.look(zoomed(projection, ZOOM_STEP ** steps, pixel ?? middleOf(projection)));
}

function pressKey(map: Steered, projection: Projection, event: KeyboardEvent): boolean {
  const { key, shiftKey } = event;
  const pan = PANS[key];
  if (pan) map.look(panned(projection, pan.map((way) => way * (shiftKey ? 1 : KEY_PAN_PX)) as Point));
  else if (key === '+' || key === '=' || key === '-') zoomBy(map, key === '-' ? -1 : 1);
  else if (key === '0' || key === 'Home') map.look(undefined);
  else if (key === 'Enter') map.goTo(middleOf(projection), event);
  else return false;
  map.point(middleOf(projection));
  return true;
}

export function gestures(map: Steered): HTMLAttributes<HTMLElement> {
  let press: { pixel: Point; projection: Projection; dragged: boolean } | undefined;
  const pixelOf = ({ offsetX, offsetY }: MouseEvent): Point => [offsetX, offsetY];
  return {
    onpointerdown(event) {
      if (event.button !== 0 || !map.projection) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      press = { pixel: pixelOf(event), projection: map.projection, dragged: false };
    },
    onpointermove(event) {
      map.point(pixelOf(event));
      if (!press) return;
      const moved: Point = [event.offsetX - press.pixel[0], event.offsetY - press.pixel[1]];
      press.dragged ||= Math.hypot(...moved) >= DRAG_PX;
      if (press.dragged) map.look(panned(press.projection, moved));
    },
    onpointerup(event) {
      if (press && !press.dragged) map.goTo(pixelOf(event), event);
      press = undefined;
    },
    onpointercancel: () => (press = undefined),
    onpointerleave: () => map.point(undefined),
    onblur: () => map.point(undefined),
    onwheel(event) {
      event.preventDefault();
      zoomBy(map, (-event.deltaY * (event.deltaMode ? WHEEL_LINE_PX : 1)) / WHEEL_PX_PER_STEP, pixelOf(event));
    },
    onkeydown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey || !map.projection) return;
      if (pressKey(map, map.projection, event)) event.preventDefault();
    },
  };
}
