// A time slice as a picture: crosslines across, and inlines upwards.
import { ticks } from 'd3-array';
import type { Lines } from '../protocol/survey';
import { clamp, firstWhere, spread } from '../ranges';
import { COLOUR_STEPS, colourTable } from './colour-maps';
import { amplitudesOf, ownRange, scaleEnds, type Range } from './colour-scale';
import {
  colourBar,
  frameShapes,
  MARGIN,
  NAME_INSET_PX,
  pictureBox,
  TICK_PX,
  type Box,
  type Palette,
  type Shape,
} from './figure';
import { NAN_COLOUR, NO_DATA, type Picture } from './raster';
import type { Look } from './settings';

const CLIP_SAMPLES = 60_000;

export interface Slice {
  /** Ascending. */
  inlines: Float64Array;
  crosslines: Float64Array;
  /** A row an inline. NaN for a bin with no sample, and Infinity for a sample that is not finite. */
  values: Float32Array;
}

export interface SliceFigure {
  width: number;
  height: number;
  slice: Slice;
  /** The lines at the picture's edges. */
  inlines: Lines;
  crosslines: Lines;
  /** What the axes are called. */
  names: [inline: string, crossline: string];
  look: Look;
  clip: number;
  /** The colour scale's ends, in place of `clip`. */
  range?: Range;
  title: string;
  caption: string;
}

export function sliceBox({ width, height }: Pick<SliceFigure, 'width' | 'height'>): Box {
  return pictureBox({ width, height, axisFields: [] });
}

export function lineCount({ first, last, step }: Lines): number {
  return Math.round((last - first) / step) + 1;
}

/** At most `most` of the lines, evenly spread, with both ends. */
export function someLines(lines: Lines, most: number): Float64Array {
  return spread(lineCount(lines), Math.max(2, Math.floor(most))).map((ordinal) => lines.first + ordinal * lines.step);
}

/** How far along an axis a line's middle is, from 0 to 1. */
export function shareOfLine(lines: Lines, line: number): number {
  return ((line - lines.first) / lines.step + 0.5) / lineCount(lines);
}

export function lineAtShare(lines: Lines, share: number): number {
  return lines.first + clamp(Math.floor(share * lineCount(lines)), 0, lineCount(lines) - 1) * lines.step;
}

/** The position of the value nearest to one, in a list that ascends. */
export function nearestIn(values: Float64Array, wanted: number): number {
  const above = Math.min(
    values.length - 1,
    firstWhere(values.length, (at) => values[at] >= wanted),
  );
  return above > 0 && wanted - values[above - 1] < values[above] - wanted ? above - 1 : above;
}

/** As for traces, zeros do not count. */
export function sliceClip({ values }: Slice, percentile: number): number {
  const sizes = Float32Array.from(spread(values.length, CLIP_SAMPLES), (cell) => Math.abs(values[cell]))
    .filter((size) => size > 0 && size < Infinity)
    .sort();
  return sizes[Math.round((percentile / 100) * (sizes.length - 1))] || 1;
}

/** The range that a one-signed slice spans. Undefined for one that swings about zero. */
export function sliceRange({ values }: Slice, percentile: number): Range | undefined {
  // Bins outside the survey's outline would count as silence.
  const known = values.filter(Number.isFinite);
  const stride = Math.ceil(known.length / CLIP_SAMPLES) || 1;
  return ownRange(amplitudesOf([{ values: known }], stride, CLIP_SAMPLES), percentile);
}

/** Each pixel takes the nearest bin that was read. */
export function rasteriseSlice({ pixels, width, height }: Picture, figure: SliceFigure): void {
  const { slice, look } = figure;
  const colours = colourTable(look.colourMap, look.reverseColours !== look.flipPolarity);
  const { min, max } = scaleEnds(figure);
  const columns = Int32Array.from({ length: width }, (_, x) =>
    nearestIn(slice.crosslines, lineAtShare(figure.crosslines, (x + 0.5) / width)),
  );
  for (let y = 0; y < height; y++) {
    const start =
      nearestIn(slice.inlines, lineAtShare(figure.inlines, 1 - (y + 0.5) / height)) * slice.crosslines.length;
    for (let x = 0; x < width; x++) {
      const value = slice.values[start + columns[x]];
      pixels[y * width + x] = Number.isFinite(value)
        ? colours[Math.round(clamp((value - min) / (max - min), 0, 1) * (COLOUR_STEPS - 1))]
        : Number.isNaN(value)
          ? NO_DATA
          : NAN_COLOUR;
    }
  }
}

export function sliceShapes(figure: SliceFigure, palette: Palette): Shape[] {
  const { inlines, crosslines, names, look } = figure;
  const area = sliceBox(figure);
  const colour = palette.text;
  const marks = (lines: Lines, most: number): number[] =>
    ticks(lines.first, lines.last, Math.max(2, most)).filter(Number.isInteger);
  const left = area.x - TICK_PX - 4;
  const labelY = area.y - TICK_PX - 8;
  return [
    ...frameShapes(figure, area, figure.caption, palette, look.flipPolarity),
    ...marks(inlines, area.height / 55).flatMap((line): Shape[] => {
      const y = Math.floor(area.y + (1 - shareOfLine(inlines, line)) * area.height);
      return [
        { kind: 'box', x: area.x - TICK_PX - 1, y, width: TICK_PX, height: 1, colour },
        { kind: 'label', text: String(line), x: left, y: Math.max(y + 0.5, area.y + 4), align: 'right', colour },
      ];
    }),
    ...marks(crosslines, area.width / 90).flatMap((line): Shape[] => {
      const x = Math.floor(area.x + shareOfLine(crosslines, line) * area.width);
      return [
        { kind: 'box', x, y: area.y - TICK_PX - 1, width: 1, height: TICK_PX, colour },
        { kind: 'label', text: String(line), x: Math.max(x, area.x + 22), y: labelY, align: 'center', colour },
      ];
    }),
    { kind: 'label', text: names[1].slice(-9), x: NAME_INSET_PX, y: labelY, align: 'left', colour },
    {
      kind: 'label',
      text: names[0].slice(-9),
      x: NAME_INSET_PX,
      y: area.y + area.height + MARGIN.bottom / 2,
      align: 'left',
      colour,
    },
    ...colourBar(figure, area, palette),
  ];
}
