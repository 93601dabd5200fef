import { AXES, formatOnAxis, tidy } from '../format/axis';
import { formatLevel, type Range } from './colour-scale';

export const DISPLAY_MODES = ['wiggle', 'area', 'density', 'overlay'] as const;
export const COLOUR_MAPS = ['grey', 'red-white-blue', 'viridis'] as const;

export type DisplayMode = (typeof DISPLAY_MODES)[number];
export type ColourMapName = (typeof COLOUR_MAPS)[number];

/** Done to the samples before they are drawn, in this order. Never written to the file. */
export interface Processing {
  /** Multiplies each trace by 2 to the power of minus its `trwf`. */
  weighted?: boolean;
  /** Corner frequencies of a trapezoid. */
  bandHz?: [number, number, number, number];
  timePower: number;
  /** 0 for none. */
  agcMs: number;
  balance: boolean;
  /** The magnitude of the analytic signal. */
  envelope?: boolean;
  /** Changes no sample: a field whose real-world value comes with each trace, to be drawn over it. */
  lineField?: string;
}

/** How samples become pixels. Changing these needs no new data. */
export interface Look {
  mode: DisplayMode;
  gainDb: number;
  clipPercentile: number;
  colourMap: ColourMapName;
  reverseColours: boolean;
  flipPolarity: boolean;
  timingLines: boolean;
  /** Labels the vertical axis as depth, in the file's length unit. */
  depth: boolean;
}

export const NO_PROCESSING: Processing = { timePower: 0, agcMs: 0, balance: false };

export const DEFAULT_LOOK: Look = {
  mode: 'density',
  gainDb: 0,
  clipPercentile: 98,
  colourMap: 'grey',
  reverseColours: false,
  flipPolarity: false,
  timingLines: true,
  depth: false,
};

export function isProcessed({ weighted, bandHz, timePower, agcMs, balance, envelope }: Processing): boolean {
  return bandHz !== undefined || timePower !== 0 || agcMs > 0 || balance || Boolean(weighted) || Boolean(envelope);
}

/** Four ascending corners, or two, which get tapers of their own. Undefined if the text is neither. */
export function parseBand(text: string, hzPerUnit = 1): Processing['bandHz'] {
  const corners = text
    .trim()
    .split(/[\s,/-]+/)
    .map((corner) => Number(corner) * hzPerUnit);
  if (corners.some((hz, at) => !(hz >= (corners[at - 1] ?? 0) && hz < Infinity)) || corners[0] === corners.at(-1))
    return undefined;
  if (corners.length === 2) return [corners[0] / 2, corners[0], corners[1], corners[1] * 1.25];
  return corners.length === 4 ? [corners[0], corners[1], corners[2], corners[3]] : undefined;
}

/** Everything in effect, for printing on the picture. `scale` stands in for the clip percentile, where that is not in use. */
export function describeDisplay(
  look: Look,
  { weighted, bandHz, timePower, agcMs, balance, envelope }: Processing,
  traceStep: number,
  wiggleStep: number,
  scale?: Range,
  axis = AXES.ms,
): string {
  return [
    look.flipPolarity && 'POLARITY FLIPPED',
    weighted && 'weighted by trwf',
    bandHz && `band-pass ${bandHz.map((hz) => tidy(hz / axis.hzPerUnit)).join('-')} ${axis.frequencyUnit}`,
    timePower !== 0 && `t^${timePower}`,
    agcMs > 0 && `AGC ${formatOnAxis(agcMs, axis)}`,
    balance && 'traces balanced',
    envelope && 'envelope',
    scale ? `scale ${scale.map((end) => formatLevel(end, scale)).join(' to ')}` : `clip ${look.clipPercentile} %`,
    look.gainDb !== 0 && `gain ${look.gainDb > 0 ? '+' : ''}${look.gainDb} dB`,
    traceStep > 1 && `1 trace in ${traceStep}`,
    wiggleStep > 1 && `1 wiggle in ${traceStep * wiggleStep}`,
  ]
    .filter(Boolean)
    .join('  ·  ');
}
