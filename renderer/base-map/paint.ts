import { COLOUR_STEPS, colourTable, hexOfPixel, pixelOfHex } from '../../shared/display/colour-maps';
import { placeOf } from '../../shared/geo/bin-grid';
import type { Point } from '../../shared/geo/box';
import { themeColour } from '../widgets/theme';
import { cornersOf, edgeOfStrip, type Layer, type ValueRange } from './layers';
import { toScreen, type Projection } from './projection';

const PIXELS = colourTable('viridis', false);
export const VALUE_COLOURS = Array.from(PIXELS, hexOfPixel);
/** Smaller cells are blended, or they would beat against the screen's pixels. */
const CRISP_CELL_PX = 3;
const RING_PX = 4;

type Context = CanvasRenderingContext2D;
type Shaped<S> = Layer & { shape: S };

/** NaN for a value that has no colour. */
function stepOf(value: number, [low, high]: ValueRange): number {
  if (!Number.isFinite(value)) return NaN;
  return Math.round((high > low ? (value - low) / (high - low) : 0.5) * (COLOUR_STEPS - 1));
}

/** One image under one transform, so that no seams show between the cells. */
function paintCells(context: Context, layer: Shaped<'cells'>, projection: Projection, range: ValueRange): void {
  const { grid, cells } = layer;
  const [rows, columns] = cells.strips;
  if (cells.traces.length === 0) return;
  const image = new ImageData(columns.count, rows.count);
  const pixels = new Int32Array(image.data.buffer);
  const plain = pixelOfHex(themeColour(cells.values ? 'muted' : layer.colour));
  cells.traces.forEach((traceIndex, cell) => {
    const step = cells.values ? stepOf(cells.values[cell], range) : NaN;
    if (traceIndex >= 0) pixels[cell] = Number.isNaN(step) ? plain : PIXELS[step];
  });
  const source = new OffscreenCanvas(columns.count, rows.count);
  source.getContext('2d')?.putImageData(image, 0, 0);

  for (const corner of cornersOf(grid, cells.strips, [0, 0], [rows.count, columns.count]))
    context.lineTo(...toScreen(projection, ...corner));
  context.clip();
  // Finer cells replace the coarser ones under them.
  context.clearRect(0, 0, ...projection.size);
  const at = (row: number, column: number): Point =>
    toScreen(
      projection,
      ...placeOf(grid, [
        edgeOfStrip(rows, 0) + row * rows.stride * rows.step,
        edgeOfStrip(columns, 0) + column * columns.stride * columns.step,
      ]),
    );
  const [x, y] = at(0, 0);
  const [across, down] = [at(0, 1), at(1, 0)].map(([toX, toY]): Point => [toX - x, toY - y]);
  context.transform(...across, ...down, x, y);
  context.imageSmoothingEnabled = Math.min(Math.hypot(...across), Math.hypot(...down)) < CRISP_CELL_PX;
  context.imageSmoothingQuality = 'high';
  context.drawImage(source, 0, 0);
}

function paintDots(context: Context, layer: Shaped<'dots'>, projection: Projection, range: ValueRange): void {
  const { positions, values, sizePx } = layer;
  const [width, height] = projection.size;
  const valueless = themeColour('muted');
  // One dot a pixel keeps a crowd quick to draw, and a faint one faint.
  const taken = new Uint8Array(width * height);
  for (let row = 0; row < positions[0].length; row++) {
    const [x, y] = toScreen(projection, positions[0][row], positions[1][row]).map(Math.round);
    if (!(x >= 0 && x < width && y >= 0 && y < height) || taken[y * width + x]) continue;
    taken[y * width + x] = 1;
    if (values) context.fillStyle = VALUE_COLOURS[stepOf(values[row], range)] ?? valueless;
    context.fillRect(x - (sizePx >> 1), y - (sizePx >> 1), sizePx, sizePx);
  }
}

/** With a halo, which shows on any colour. */
function paintMarks(
  context: Context,
  { shape, positions, colour }: Shaped<'rings' | 'line'>,
  projection: Projection,
): void {
  positions[0].forEach((east, row) => {
    const [x, y] = toScreen(projection, east, positions[1][row]);
    if (shape === 'line') return context.lineTo(x, y);
    context.moveTo(x + RING_PX, y);
    context.arc(x, y, RING_PX, 0, 2 * Math.PI);
  });
  context.lineJoin = 'round';
  Object.assign(context, { strokeStyle: themeColour('surface'), lineWidth: 4 }).stroke();
  if (shape === 'rings') context.fill();
  Object.assign(context, { strokeStyle: themeColour(shape === 'rings' ? 'text' : colour), lineWidth: 2 }).stroke();
}

export function paint(
  canvas: HTMLCanvasElement,
  layers: readonly Layer[],
  projection: Projection,
  range: ValueRange = [0, 0],
): void {
  [canvas.width, canvas.height] = projection.size.map((pixels) => Math.round(pixels * devicePixelRatio));
  const context = canvas.getContext('2d');
  if (!context) return;
  context.scale(devicePixelRatio, devicePixelRatio);
  for (const layer of layers) {
    context.save();
    context.beginPath();
    context.globalAlpha = layer.opacity;
    context.fillStyle = themeColour(layer.colour);
    if (layer.shape === 'cells') paintCells(context, layer, projection, range);
    else if (layer.shape === 'dots') paintDots(context, layer, projection, range);
    else paintMarks(context, layer, projection);
    context.restore();
  }
}
