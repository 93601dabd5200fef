// The axes, labels and colour bar around a picture, as plain shapes that any painter can draw.
import { ticks, tickStep } from 'd3-array';
import { axisOf, tidy, type Axis } from '../format/axis';
import type { Layout } from '../format/layout';
import { formatRounded } from '../wording';
import { COLOUR_STEPS, colourTable, hexOfPixel } from './colour-maps';
import { formatLevel, scaleEnds, type Scale } from './colour-scale';
import { shortened } from './field-names';
import { describeLine } from './header-line';
import { DEAD_COLOUR, NAN_COLOUR, wiggleStep, type Scene } from './raster';
import { describeDisplay, type Look, type Processing } from './settings';

export const FONT_PX = 11;
export const MARGIN = { left: 52, right: 58, bottom: 18 } as const;
const LABEL_ROW_PX = 13;
/** From the figure's left edge to the axes' names, and from the picture's right edge to what stands beside it. */
export const NAME_INSET_PX = 3;
const ASIDE_PX = 6;
export const TICK_PX = 4;
/** A generous width for a digit, since labels are placed before any font is at hand. */
const CHARACTER_PX = 7;
const CAPTION_CHARACTER_PX = 5.8;
const LARGER_UNITS = new Map([
  ['ns', 'µs'],
  ['µs', 'ms'],
  ['ms', 's'],
]);

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** In CSS pixels. A label's `y` is its vertical middle. */
export type Shape =
  | (Box & { kind: 'box'; colour: string; opacity?: number })
  | { kind: 'label'; text: string; x: number; y: number; align: 'left' | 'center' | 'right'; colour: string };

export interface Palette {
  background: string;
  text: string;
  alert: string;
}

export const PRINT_PALETTE: Palette = { background: '#ffffff', text: '#20252c', alert: '#c2262e' };

export interface Figure {
  width: number;
  height: number;
  scene: Scene;
  processing: Processing;
  /** The names of the first of each trace's `headers`, which label the trace axis. */
  axisFields: readonly string[];
  /** Their plain names. */
  axisLabels?: readonly string[];
  title: string;
  depthUnit: string;
  /** The unit of an interval that the user has stated, which the axis then follows. */
  stated?: Layout['stated'];
}

export function figureAxis(figure: Figure): Axis {
  return axisOf(figure, figure.scene.look.depth ? figure.depthUnit : undefined);
}

export function pictureBox({ width, height, axisFields }: Pick<Figure, 'width' | 'height' | 'axisFields'>): Box {
  const top = (axisFields.length + 1) * LABEL_ROW_PX + TICK_PX + 3;
  return {
    x: MARGIN.left,
    y: top,
    width: Math.max(1, Math.floor(width) - MARGIN.left - MARGIN.right),
    height: Math.max(1, Math.floor(height) - top - MARGIN.bottom),
  };
}

/** The picture's edges, with the title and the caption under them. */
export function frameShapes(
  figure: Pick<Figure, 'height' | 'title'>,
  area: Box,
  caption: string,
  palette: Palette,
  alerts: boolean,
): Shape[] {
  const edges = [
    { ...area, x: area.x - 1, width: 1 },
    { ...area, x: area.x + area.width, width: 1 },
    { x: area.x - 1, y: area.y - 1, width: area.width + 2, height: 1 },
    { x: area.x - 1, y: area.y + area.height, width: area.width + 2, height: 1 },
  ];
  const captionY = figure.height - MARGIN.bottom / 2;
  const room = Math.floor(area.width / CAPTION_CHARACTER_PX);
  const title = figure.title.length <= room ? figure.title : `…${figure.title.slice(1 - room)}`;
  // Where the two do not fit side by side, they take a line each.
  const apart = title.length + caption.length + 3 > room ? FONT_PX / 2 : 0;
  const colour = alerts ? palette.alert : palette.text;
  return [
    ...edges.map((edge): Shape => ({ kind: 'box', ...edge, colour: palette.text, opacity: 0.6 })),
    { kind: 'label', text: title, x: area.x, y: captionY - apart, align: 'left', colour: palette.text },
    { kind: 'label', text: caption, x: area.x + area.width, y: captionY + apart, align: 'right', colour },
  ];
}

export function figureShapes(figure: Figure, palette: Palette): Shape[] {
  const area = pictureBox(figure);
  const { look, step, traces, range, line } = figure.scene;
  const caption =
    describeDisplay(look, figure.processing, step, wiggleStep(figure.scene, area.width), range, axisOf(figure)) +
    (line ? `  ·  ${describeLine(line, figure.depthUnit)}` : '');
  const legend = (
    [
      ['dead', 'dead', DEAD_COLOUR],
      ['broken', 'NaN', NAN_COLOUR],
    ] as const
  ).filter(([state]) => traces.some((trace) => trace.state === state));
  return [
    ...frameShapes(figure, area, caption, palette, look.flipPolarity),
    ...timeAxis(figure, area, palette),
    ...traceAxis(figure, area, palette),
    ...(look.mode === 'density' || look.mode === 'overlay' ? colourBar(figure.scene, area, palette) : []),
    ...legend.flatMap(([, text, colour], row): Shape[] => {
      const [x, y] = [area.x + area.width + ASIDE_PX, area.y + area.height - 6 - row * LABEL_ROW_PX];
      return [
        { kind: 'box', x, y: y - 5, width: 10, height: 10, colour: hexOfPixel(colour) },
        { kind: 'label', text, x: x + 14, y, align: 'left', colour: palette.text },
      ];
    }),
  ];
}

/** A seventh digit would be cut off at the figure's edge, so such times are labelled in the next unit. */
function fittingMargin(axis: Axis, bottomMs: number): Axis {
  const unit = LARGER_UNITS.get(axis.unit);
  return unit && bottomMs * axis.perMs >= 1e6
    ? fittingMargin({ ...axis, unit, perMs: axis.perMs / 1000 }, bottomMs)
    : axis;
}

function timeAxis(figure: Figure, area: Box, { text: colour }: Palette): Shape[] {
  const { viewport, look } = figure.scene;
  const { quantity, unit, perMs } = fittingMargin(figureAxis(figure), viewport.bottomMs);
  const [top, bottom] = [tidy(viewport.topMs * perMs), tidy(viewport.bottomMs * perMs)];
  const shapes = ticks(top, bottom, Math.max(2, area.height / 55)).flatMap((tick): Shape[] => {
    const y = Math.min(area.y + area.height - 1, Math.floor(area.y + ((tick - top) / (bottom - top)) * area.height));
    return [
      { kind: 'box', x: area.x - TICK_PX - 1, y, width: TICK_PX, height: 1, colour },
      {
        kind: 'label',
        text: formatRounded(tick, 9),
        x: area.x - TICK_PX - 4,
        y: Math.max(y + 0.5, area.y + 4),
        align: 'right',
        colour,
      },
      ...(look.timingLines
        ? [{ kind: 'box' as const, x: area.x, y, width: area.width, height: 1, colour: '#1f4e8c', opacity: 0.28 }]
        : []),
    ];
  });
  return [
    ...shapes,
    {
      kind: 'label',
      text: `${quantity} ${unit}`.trim(),
      x: NAME_INSET_PX,
      y: area.y + area.height + MARGIN.bottom / 2,
      align: 'left',
      colour,
    },
  ];
}

function traceAxis(
  { scene: { traces, viewport, step }, axisFields, axisLabels = axisFields }: Figure,
  area: Box,
  { text: colour }: Palette,
): Shape[] {
  const perPosition = area.width / (viewport.right - viewport.left);
  const textsOf = ({ traceIndex, headers }: Scene['traces'][number]): string[] => [
    String(traceIndex + 1),
    ...headers.slice(0, axisFields.length).map(String),
  ];
  const rowY = (row: number): number => 2 + (row + 0.5) * LABEL_ROW_PX;
  // A plain name is wider than the margin, so it runs on into its row, in place of the first numbers.
  const room = Math.floor((area.x + area.width / 6) / CAPTION_CHARACTER_PX);
  const names = ['Trace', ...axisLabels].map((name) => shortened(name, room));
  const isClear = (text: string, x: number, row: number): boolean =>
    x - (text.length * CHARACTER_PX) / 2 > NAME_INSET_PX + names[row].length * CAPTION_CHARACTER_PX + 6 &&
    x + (text.length * CHARACTER_PX) / 2 < area.x + area.width + (row === 0 ? MARGIN.right : ASIDE_PX);
  const longest = [traces[0], traces[traces.length >> 1], traces.at(-1)].reduce(
    (most, trace) => Math.max(most, ...(trace ? textsOf(trace) : []).map(({ length }) => length)),
    3,
  );
  const labelPx = longest * CHARACTER_PX + 24;
  const every = Math.max(1, tickStep(0, (1.42 * labelPx) / (perPosition * step), 1));
  const labels = traces.flatMap((trace): Shape[] => {
    const x = area.x + (trace.position + 0.5 - viewport.left) * perPosition;
    const ordinal = Math.round(trace.position / step);
    // With every trace shown, the labelled ones are the 10th, the 20th and so on.
    if ((ordinal + (step === 1 ? 1 : 0)) % every !== 0 || x > area.x + area.width || x < area.x) return [];
    return [
      { kind: 'box', x: Math.floor(x), y: area.y - TICK_PX - 1, width: 1, height: TICK_PX, colour },
      ...textsOf(trace).flatMap((text, row): Shape[] =>
        isClear(text, x, row) ? [{ kind: 'label', text, x, y: rowY(row), align: 'center', colour }] : [],
      ),
    ];
  });
  const nameAt = (text: string, x: number, row: number): Shape => ({
    kind: 'label',
    text,
    x,
    y: rowY(row),
    align: 'left',
    colour,
  });
  return [
    ...labels,
    ...names.map((name, row) => nameAt(name, NAME_INSET_PX, row)),
    ...axisFields.flatMap((name, at) =>
      name === names[at + 1] ? [] : [nameAt(shortened(name, 8), area.x + area.width + ASIDE_PX + 4, at + 1)],
    ),
  ];
}

export function colourBar(scene: Scale & { look: Look }, area: Box, { text: colour }: Palette): Shape[] {
  const { colourMap, reverseColours, flipPolarity } = scene.look;
  // The bar is labelled with the amplitudes as they are, so a polarity flip turns its colours over.
  const colours = colourTable(colourMap, reverseColours !== flipPolarity);
  const bar = {
    x: area.x + area.width + ASIDE_PX,
    y: area.y + 6,
    width: 7,
    height: Math.max(10, Math.min(240, area.height - 44)),
  };
  const { min, max } = scaleEnds(scene);
  return [
    { kind: 'box', x: bar.x - 1, y: bar.y - 1, width: bar.width + 2, height: bar.height + 2, colour, opacity: 0.6 },
    ...Array.from({ length: bar.height }, (_, row): Shape => ({
      kind: 'box',
      ...bar,
      y: bar.y + row,
      height: 1,
      colour: hexOfPixel(colours[Math.round((1 - row / (bar.height - 1)) * (COLOUR_STEPS - 1))]),
    })),
    ...[max, (min + max) / 2, min].map((level, at): Shape => ({
      kind: 'label',
      text: formatLevel(level, [min, max]),
      x: bar.x + bar.width + 4,
      y: bar.y + (at / 2) * bar.height,
      align: 'left',
      colour,
    })),
  ];
}
