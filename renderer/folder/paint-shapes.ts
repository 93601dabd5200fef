import { toScreen, type Projection } from '../base-map/projection';
import { themeColour } from '../widgets/theme';
import type { Shape } from './map-shapes';

/** A shape that is smaller on the screen is drawn as a dot, so that no file is too small to see. */
const DOT_PX = 5;
const AREA_OPACITY = 0.12;
/** A corner nearer than this to the last one would not show. */
const STEP_PX = 2;

export interface Pen {
  colour: string;
  widthPx: number;
}

export function paintShapes(
  canvas: HTMLCanvasElement,
  shapes: readonly Shape[],
  projection: Projection,
  pen: Pen,
): void {
  [canvas.width, canvas.height] = projection.size.map((pixels) => Math.round(pixels * devicePixelRatio));
  const context = canvas.getContext('2d');
  if (!context) return;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.strokeStyle = context.fillStyle = themeColour(pen.colour);
  context.lineWidth = pen.widthPx;
  context.lineJoin = 'round';
  for (const { points, isArea } of shapes) {
    const corners = points.map((point) => toScreen(projection, ...point));
    let last = corners[0];
    if (corners.every(([x, y]) => Math.abs(x - last[0]) + Math.abs(y - last[1]) < DOT_PX)) {
      const size = DOT_PX + pen.widthPx;
      context.fillRect(last[0] - size / 2, last[1] - size / 2, size, size);
      continue;
    }
    context.beginPath();
    context.moveTo(...last);
    for (const corner of corners)
      if (corner === corners.at(-1) || Math.abs(corner[0] - last[0]) + Math.abs(corner[1] - last[1]) >= STEP_PX)
        context.lineTo(...(last = corner));
    if (isArea) {
      context.closePath();
      context.globalAlpha = AREA_OPACITY;
      context.fill();
      context.globalAlpha = 1;
    }
    context.stroke();
  }
}
