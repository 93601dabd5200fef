// Draws traces into a pixel array. The window and the plot command share it.
import { blend, COLOUR_STEPS, colourTable, pixel } from './colour-maps';
import { scaleEnds, type Scale } from './colour-scale';
import { paintLine, type HeaderLine } from './header-line';
import type { Look } from './settings';
import { TraceRows, type DisplayTrace } from './trace-rows';
import type { Viewport } from './viewport';

/** Pixels are RGBA bytes read as little-endian words. */
export interface Picture {
  pixels: Int32Array;
  width: number;
  height: number;
}

export interface Scene extends Scale {
  look: Look;
  /** Ascending by position. */
  traces: readonly DisplayTrace[];
  /** How many positions each trace stands for. */
  step: number;
  viewport: Viewport;
  line?: HeaderLine;
}

export const PAPER = pixel(255, 255, 255) | 0;
export const NO_DATA = pixel(226, 229, 233) | 0;
export const NAN_COLOUR = pixel(255, 0, 200) | 0;
export const DEAD_COLOUR = pixel(255, 176, 32) | 0;

/** In trace spacings: where the clip amplitude is drawn, and the furthest a wiggle may swing. */
const SWING = { atClip: 1, limit: 2 };
/** One-signed data never swings back, so its wiggles stop short of the next trace, or they would fill the picture. */
const ONE_SIGNED_SWING = { atClip: 0.7, limit: 0.8 };
/** Past `fromPx` between traces, the swing grows more slowly than the spacing, so a few wide wiggles stay apart. */
const WIDE_SPACING = { fromPx: 20, growth: 0.25 };
const OVERLAY_SPACING_PX = 7;

/** A level is a position in the colour table, in 256ths. These two lie past its end. */
const NAN_LEVEL = 0xfffe;
const NO_LEVEL = 0xffff;

/** Kept between frames, since fresh megabytes would cost a frame its budget. */
let grid = new Uint16Array();
let ink = new Uint8Array();

/** Over density, only every so many of the traces get a wiggle. */
export function wiggleStep({ look, viewport, step }: Scene, widthPx: number): number {
  return look.mode === 'overlay'
    ? Math.ceil((OVERLAY_SPACING_PX * (viewport.right - viewport.left)) / (widthPx * step))
    : 1;
}

function swingAt(spacing: number, ratio: number): number {
  const knee = WIDE_SPACING.fromPx * ratio;
  return Math.min(spacing, knee + WIDE_SPACING.growth * (spacing - knee));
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
  const { min, max } = scaleEnds(scene);
  const scale = (look.flipPolarity ? -2 : 2) / (max - min);
  const spacing = perPosition * step;

  const dense = look.mode === 'density' || look.mode === 'overlay';
  const colours = colourTable(look.colourMap, look.reverseColours);
  if (dense) paintDensity(picture, traces, centres, spacing, rows, (min + max) / 2, scale, colours);
  else picture.pixels.fill(PAPER);
  traces.forEach(
    ({ state }, at) => state === 'dead' && tint(picture, centres[at], spacing, 0, picture.height, DEAD_COLOUR, 110),
  );
  if (look.mode !== 'density') paintWiggles(picture, scene, traces, centres, spacing, rows, ratio);
  if (scene.line) paintLine(picture, scene.line, traces, centres, spacing, viewport, ratio);
}

function paintWiggles(
  picture: Picture,
  scene: Scene,
  traces: readonly DisplayTrace[],
  centres: Float64Array,
  spacing: number,
  rows: TraceRows,
  ratio: number,
): void {
  const { look, step } = scene;
  const dense = look.mode === 'overlay';
  const { min, max, base } = scaleEnds(scene);
  const scale = (look.flipPolarity ? -1 : 1) / Math.max(max - base, base - min);
  const { atClip, limit } = min < 0 && max > 0 ? SWING : ONE_SIGNED_SWING;
  const every = wiggleStep(scene, picture.width / ratio);
  // Over density, wiggles swing less, or they would hide it.
  const swing = swingAt(spacing * every, ratio) * (dense ? 0.45 : 1);
  // Thinner lines keep closely spaced wiggles from merging into black.
  const weight = Math.min(ratio, 0.12 * ratio + swing / 9);
  if (ink.length < picture.pixels.length) ink = new Uint8Array(picture.pixels.length);
  ink.fill(0);
  traces.forEach((trace, at) => {
    if (Math.round(trace.position / step) % every !== 0) return;
    rows.fill(trace);
    inkWiggle(
      ink,
      picture.width,
      rows,
      centres[at],
      base,
      scale * swing * atClip,
      swing * limit,
      weight,
      look.mode === 'area',
    );
    if (trace.state !== 'broken' || dense) return;
    for (let row = rows.first; row < rows.end; row++)
      if (Number.isNaN(rows.low[row])) tint(picture, centres[at], spacing, row, row + 1, NAN_COLOUR, 256);
  });
  applyInk(picture.pixels, ink);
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
  middle: number,
  scale: number,
  colours: Int32Array,
): void {
  const { width, height } = picture;
  // The extra column is never filled, and stands for "no trace here".
  const columns = traces.length + 1;
  if (grid.length < columns * height) grid = new Uint16Array(columns * height);
  grid.fill(NO_LEVEL, 0, columns * height);
  traces.forEach((trace, column) => {
    rows.fill(trace, true);
    fillLevels(grid, column, columns, rows, middle, scale);
  });

  const nearer = new Int32Array(width).fill(traces.length);
  const further = new Int32Array(width).fill(traces.length);
  const share = new Int32Array(width);
  for (let x = 0, at = 0; x < width && traces.length > 0; x++) {
    while (at + 1 < traces.length && Math.abs(centres[at + 1] - x - 0.5) < Math.abs(centres[at] - x - 0.5)) at++;
    const distance = x + 0.5 - centres[at];
    const other = at + Math.sign(distance);
    const joined =
      other !== at && other >= 0 && other < traces.length && Math.abs(centres[other] - centres[at]) < 1.5 * spacing;
    if (Math.abs(distance) > (joined || other >= traces.length ? spacing : spacing / 2) + 0.5) continue;
    nearer[x] = at;
    further[x] = joined ? other : at;
    share[x] = joined ? (256 * distance) / (centres[other] - centres[at]) : 0;
  }
  for (let row = 0; row < height; row++)
    colourRow(picture.pixels, row * width, grid, row * columns, nearer, further, share, colours);
}

function fillLevels(
  levels: Uint16Array,
  column: number,
  columns: number,
  { low, high, first, end, crowded }: TraceRows,
  middle: number,
  scale: number,
): void {
  const half = 128 * (COLOUR_STEPS - 1);
  for (let row = first, at = first * columns + column; row < end; row++, at += columns) {
    const sum = (low[row] + high[row] - 2 * middle) * scale;
    // Where samples share a row, the one furthest from the scale's middle shows, so that no peak is lost.
    const size = Math.abs(sum) + (crowded ? Math.abs((high[row] - low[row]) * scale) : 0);
    const steps = ((size < 2 ? size : 2) * 0.5 * half) | 0;
    const negative = -Number(sum < 0) | 0;
    levels[at] = sum === sum ? half + 128 + ((steps ^ negative) - negative) : NAN_LEVEL;
  }
}

function colourRow(
  pixels: Int32Array,
  start: number,
  levels: Uint16Array,
  base: number,
  nearer: Int32Array,
  further: Int32Array,
  share: Int32Array,
  colours: Int32Array,
): void {
  for (let x = 0; x < nearer.length; x++) {
    const own = levels[base + nearer[x]];
    const other = levels[base + further[x]];
    if (own >= NAN_LEVEL) pixels[start + x] = own === NO_LEVEL ? NO_DATA : NAN_COLOUR;
    else
      pixels[start + x] =
        colours[other >= NAN_LEVEL ? own >> 8 : ((own << 8) + Math.imul(other - own, share[x])) >> 16];
  }
}

function inkWiggle(
  coverage: Uint8Array,
  width: number,
  { low, high, first, end }: TraceRows,
  centre: number,
  base: number,
  scale: number,
  limit: number,
  weight: number,
  filled: boolean,
): void {
  const lefts = scale > 0 ? low : high;
  const rights = scale > 0 ? high : low;
  const half = weight / 2;
  for (let row = first; row < end; row++) {
    let left = (lefts[row] - base) * scale;
    let right = (rights[row] - base) * scale;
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

function applyInk(pixels: Int32Array, coverage: Uint8Array): void {
  // The blend with black, written out and with no branch, since ink comes and goes from pixel to pixel.
  for (let at = 0; at < pixels.length; at++) {
    const under = pixels[at];
    const kept = 256 - coverage[at] - (coverage[at] >> 7);
    pixels[at] =
      0xff000000 |
      ((Math.imul(under & 0xff00ff, kept) >> 8) & 0xff00ff) |
      ((Math.imul(under & 0xff00, kept) >> 8) & 0xff00);
  }
}
