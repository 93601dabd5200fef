// Draws traces into a pixel array. The window and the plot command share it.
import { blend, COLOUR_STEPS, colourTable, pixel } from './colour-maps';
import type { Look } from './settings';
import { TraceRows, type DisplayTrace } from './trace-rows';
import type { Viewport } from './viewport';

/** Pixels are RGBA bytes read as little-endian words. */
export interface Picture {
  pixels: Int32Array;
  width: number;
  height: number;
}

export interface Scene {
  /** Ascending by position. */
  traces: readonly DisplayTrace[];
  /** How many positions each trace stands for. */
  step: number;
  viewport: Viewport;
  look: Look;
  /** The amplitude that is drawn at full strength before any gain. */
  clip: number;
}

export const PAPER = pixel(255, 255, 255) | 0;
export const NO_DATA = pixel(226, 229, 233) | 0;
export const NAN_COLOUR = pixel(255, 0, 200) | 0;
export const DEAD_COLOUR = pixel(255, 176, 32) | 0;

/** In trace spacings: where the clip amplitude is drawn, and the furthest a wiggle may swing. */
const SWING = { atClip: 1, limit: 2 };
const WIDEST_SPACING_PX = 120;
const OVERLAY_SPACING_PX = 7;

/** Kept between frames, since fresh megabytes would cost a frame its budget. */
let grid = new Float32Array();
let ink = new Uint8Array();

export function fullScale({ clip, look }: Pick<Scene, 'clip' | 'look'>): number {
  return clip / 10 ** (look.gainDb / 20);
}

/** `ratio` is device pixels to a CSS pixel. */
export function rasterise(picture: Picture, scene: Scene, ratio: number): void {
  const { viewport, look, step } = scene;
  const perPosition = picture.width / (viewport.right - viewport.left);
  const reach = (SWING.limit + 1) * Math.max(step, (OVERLAY_SPACING_PX * ratio) / perPosition);
  const traces = scene.traces.filter(
    ({ position }) => position > viewport.left - reach && position < viewport.right + reach,
  );
  const centres = Float64Array.from(traces, ({ position }) => (position + 0.5 - viewport.left) * perPosition);
  const rows = new TraceRows(picture.height, viewport.topMs, (viewport.bottomMs - viewport.topMs) / picture.height);
  const scale = (look.flipPolarity ? -1 : 1) / fullScale(scene);
  const spacing = perPosition * step;

  const dense = look.mode === 'density' || look.mode === 'overlay';
  if (dense)
    paintDensity(picture, traces, centres, spacing, rows, scale, colourTable(look.colourMap, look.reverseColours));
  else picture.pixels.fill(PAPER);
  traces.forEach(
    ({ state }, at) => state === 'dead' && tint(picture, centres[at], spacing, 0, picture.height, DEAD_COLOUR, 110),
  );
  if (look.mode === 'density') return;

  const every = look.mode === 'overlay' ? Math.ceil((OVERLAY_SPACING_PX * ratio) / spacing) : 1;
  const swing = Math.min(spacing * every, WIDEST_SPACING_PX * ratio);
  // Thinner lines keep closely spaced wiggles from merging into black.
  const weight = Math.min(ratio, 0.12 * ratio + swing / 9);
  if (ink.length < picture.pixels.length) ink = new Uint8Array(picture.pixels.length);
  ink.fill(0);
  traces.forEach((trace, at) => {
    if (Math.round(trace.position / step) % every !== 0) return;
    rows.fill(trace);
    inkWiggle(
      picture.width,
      rows,
      centres[at],
      scale * swing * SWING.atClip,
      swing * SWING.limit,
      weight,
      look.mode === 'area',
    );
    if (trace.state !== 'broken' || dense) return;
    for (let row = rows.first; row < rows.end; row++)
      if (Number.isNaN(rows.low[row])) tint(picture, centres[at], spacing, row, row + 1, NAN_COLOUR, 256);
  });
  applyInk(picture.pixels, ink, dense);
}

function tint(
  { pixels, width }: Picture,
  centre: number,
  spacing: number,
  top: number,
  bottom: number,
  colour: number,
  alpha: number,
): void {
  const from = Math.round(centre - spacing / 2);
  const to = Math.min(width, Math.max(from + 1, Math.round(centre + spacing / 2)));
  for (let row = top; row < bottom; row++)
    for (let x = Math.max(0, from); x < to; x++)
      pixels[row * width + x] = blend(pixels[row * width + x], colour, alpha);
}

function paintDensity(
  picture: Picture,
  traces: readonly DisplayTrace[],
  centres: Float64Array,
  spacing: number,
  rows: TraceRows,
  scale: number,
  colours: Int32Array,
): void {
  const { width, height } = picture;
  // The extra column is never filled, and stands for "no trace here". Infinity means "no sample here".
  const columns = traces.length + 1;
  if (grid.length < columns * height) grid = new Float32Array(columns * height);
  grid.fill(Infinity, 0, columns * height);
  traces.forEach((trace, column) => {
    rows.fill(trace);
    fillLevels(grid, column, columns, rows, scale);
  });

  const nearer = new Int32Array(width).fill(traces.length);
  const further = new Int32Array(width).fill(traces.length);
  const share = new Float32Array(width);
  for (let x = 0, at = 0; x < width && traces.length > 0; x++) {
    while (at + 1 < traces.length && Math.abs(centres[at + 1] - x - 0.5) < Math.abs(centres[at] - x - 0.5)) at++;
    const distance = x + 0.5 - centres[at];
    const other = at + Math.sign(distance);
    const joined =
      other !== at && other >= 0 && other < traces.length && Math.abs(centres[other] - centres[at]) < 1.5 * spacing;
    if (Math.abs(distance) > (joined || other >= traces.length ? spacing : spacing / 2) + 0.5) continue;
    nearer[x] = at;
    further[x] = joined ? other : at;
    share[x] = joined ? distance / (centres[other] - centres[at]) : 0;
  }
  for (let row = 0; row < height; row++)
    colourRow(picture.pixels, row * width, grid, row * columns, nearer, further, share, colours);
}

/** Levels are positions in the colour table. */
function fillLevels(
  levels: Float32Array,
  column: number,
  columns: number,
  { low, high, first, end, crowded }: TraceRows,
  scale: number,
): void {
  const half = (COLOUR_STEPS - 1) / 2;
  const peakShare = crowded ? 0.5 : 0;
  for (let row = first; row < end; row++) {
    // Where samples share a row, the one furthest from zero shows, so that no peak is lost.
    const middle = (low[row] + high[row]) * 0.5;
    const value = (middle + (Number(middle > 0) * 2 - 1) * (high[row] - low[row]) * peakShare) * scale;
    levels[row * columns + column] = (value > 1 ? 1 : value < -1 ? -1 : value) * half + half + 0.5;
  }
}

function colourRow(
  pixels: Int32Array,
  start: number,
  levels: Float32Array,
  base: number,
  nearer: Int32Array,
  further: Int32Array,
  share: Float32Array,
  colours: Int32Array,
): void {
  for (let x = 0; x < nearer.length; x++) {
    const own = levels[base + nearer[x]];
    const level = own + (levels[base + further[x]] - own) * share[x];
    pixels[start + x] =
      level < COLOUR_STEPS
        ? colours[level | 0]
        : own < COLOUR_STEPS
          ? colours[own | 0]
          : own === Infinity
            ? NO_DATA
            : NAN_COLOUR;
  }
}

function inkWiggle(
  width: number,
  { low, high, first, end }: TraceRows,
  centre: number,
  scale: number,
  limit: number,
  weight: number,
  filled: boolean,
): void {
  const coverage = ink;
  const lefts = scale > 0 ? low : high;
  const rights = scale > 0 ? high : low;
  const half = weight / 2;
  for (let row = first; row < end; row++) {
    let left = lefts[row] * scale;
    let right = rights[row] * scale;
    if (left !== left) continue;
    left = left < -limit ? -limit : left > limit ? limit : left;
    right = right < -limit ? -limit : right > limit ? limit : right;
    // A stroke's ink is its weight times its length, spread over the width that it crosses in this row.
    const run = right - left;
    const strength = (255 * weight * Math.sqrt(1 + run * run)) / (run + weight);
    inkSpan(coverage, row * width, width, centre + left - half, centre + right + half, strength > 255 ? 255 : strength);
    if (filled && left + right > 0) inkSpan(coverage, row * width, width, centre, centre + (left + right) * 0.5, 255);
  }
}

/** Adds ink from `from` to `to`, the end pixels by the share that is covered. */
function inkSpan(coverage: Uint8Array, start: number, width: number, from: number, to: number, strength: number): void {
  const left = from < 0 ? 0 : from;
  const right = to > width ? width : to;
  for (let x = left | 0, edge = left; edge < right; edge = ++x) {
    const sum = coverage[start + x] + ((((x + 1 < right ? x + 1 : right) - edge) * strength + 0.5) | 0);
    coverage[start + x] = sum | ((255 - sum) >> 31);
  }
}

function applyInk(pixels: Int32Array, coverage: Uint8Array, overColour: boolean): void {
  for (let at = 0; at < pixels.length; at++) {
    const amount = coverage[at];
    if (!overColour && pixels[at] === PAPER) pixels[at] = PAPER - amount * 0x010101;
    else if (amount > 0) pixels[at] = blend(pixels[at], 0, amount + (amount >> 7));
  }
}
