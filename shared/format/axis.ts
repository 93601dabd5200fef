// The vertical axis. Inside the program every place on it is in ms, or in the length unit for depth.
import { usageError } from '../errors';
import { formatRounded } from '../wording';
import type { AxisUnit, Layout } from './layout';

export interface Axis {
  quantity: 'time' | 'depth';
  /** Empty for a depth in no known unit. */
  unit: string;
  perMs: number;
  frequencyUnit: string;
  /** What one of `frequencyUnit` is worth. */
  hzPerUnit: number;
}

export const AXES: Record<AxisUnit, Axis> = {
  ns: { quantity: 'time', unit: 'ns', perMs: 1e6, frequencyUnit: 'MHz', hzPerUnit: 1e6 },
  µs: { quantity: 'time', unit: 'µs', perMs: 1e3, frequencyUnit: 'kHz', hzPerUnit: 1e3 },
  ms: { quantity: 'time', unit: 'ms', perMs: 1, frequencyUnit: 'Hz', hzPerUnit: 1 },
  m: { quantity: 'depth', unit: 'm', perMs: 1, frequencyUnit: 'cycles/km', hzPerUnit: 1 },
  ft: { quantity: 'depth', unit: 'ft', perMs: 1, frequencyUnit: 'cycles/1000 ft', hzPerUnit: 1 },
};

/** A step of 1 m or 1 ft counts as 1000 µs, which is how depth volumes store it. */
const INTERVAL_UNITS = new Map<string, [us: number, axis: AxisUnit]>([
  ['ps', [1e-6, 'ns']],
  ['ns', [1e-3, 'ns']],
  ['us', [1, 'µs']],
  ['ms', [1e3, 'ms']],
  ['s', [1e6, 'ms']],
  ['mm', [1, 'm']],
  ['cm', [10, 'm']],
  ['m', [1e3, 'm']],
  ['ft', [1e3, 'ft']],
]);
const INTERVAL_US = { least: 1e-8, most: 1e10 };

/** Drops the noise that a change of unit leaves in the last digits. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** Undefined unless the text is a positive number and a unit. */
export function readInterval(text: string): { intervalUs: number; unit: AxisUnit } | undefined {
  const [, number, name = ''] = /^(\d*\.?\d+(?:e[+-]?\d+)?) *(\S+)$/.exec(text.trim().toLowerCase()) ?? [];
  const [us = NaN, unit = 'ms'] = INTERVAL_UNITS.get(name.replace(/^[µμ]/, 'u')) ?? [];
  const intervalUs = tidy(Number(number) * us);
  return intervalUs >= INTERVAL_US.least && intervalUs <= INTERVAL_US.most ? { intervalUs, unit } : undefined;
}

export const INTERVAL_ADVICE = `Give a number above 0 and its unit, like 10.417us, 195ps or 5m. The units are ${[...INTERVAL_UNITS.keys()].join(', ')}.`;

export function parseInterval(text: string): { intervalUs: number; unit: AxisUnit } {
  const interval = readInterval(text);
  if (!interval) throw usageError(`"${text}" is not a sample interval. ${INTERVAL_ADVICE}`);
  return interval;
}

/** `depthUnit` relabels an axis for which no unit was stated. */
export function axisOf({ stated }: Pick<Layout, 'stated'>, depthUnit?: string): Axis {
  if (stated || depthUnit === undefined) return AXES[stated?.unit ?? 'ms'];
  return depthUnit === 'm' || depthUnit === 'ft'
    ? AXES[depthUnit]
    : { ...AXES.m, unit: '', frequencyUnit: 'cycles/1000 units' };
}

/** The units of a command's options. Refining an interval to 20.833 µs leaves them in ms and Hz. */
export function optionAxis(layout: Pick<Layout, 'stated'>): Axis {
  return layout.stated?.unit === 'µs' ? AXES.ms : axisOf(layout);
}

export function onAxis(timeMs: number, { perMs }: Axis): number {
  return tidy(timeMs * perMs);
}

export function formatOnAxis(timeMs: number, { perMs, unit }: Axis, digits = 10): string {
  return `${formatRounded(timeMs * perMs, digits)} ${unit}`.trim();
}
