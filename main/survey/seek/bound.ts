// Finds where a value stands in an ordered file: interpolate, and fall back to halving.
import { clamp, firstWhere } from '../../../shared/ranges';
import { OrderContradicted, type Probe, type Search } from './in-step';
import type { KeyOrder } from './key-order';

const INTERPOLATIONS = 5;

export type Target = Pick<Probe, 'major' | 'minor'>;

/** Two traces with the place that is sought between them. A trace beyond an end of the file has infinite keys. */
export interface Bracket {
  low: Probe;
  high: Probe;
}

export interface Aim {
  target: Target;
  /** Whether traces with the target's keys lie below the place, as when a gather's end is sought. */
  past?: boolean;
  /** Where to look first. */
  guess?: number;
  /** Where the keys say little of the place, as beyond a ragged line's end, the guess is better than they are. */
  keepsToGuess?: boolean;
  /** Stops at any trace with the target's keys, which becomes `high`. `low` is then not its neighbour. */
  takesFirstMatch?: boolean;
}

export function compareKeys(a: Target, b: Target): number {
  return a.major !== b.major ? a.major - b.major : a.minor === b.minor ? 0 : a.minor - b.minor;
}

export function isTight({ low, high }: Bracket): boolean {
  return high.traceIndex === low.traceIndex + 1;
}

function isBelow(probe: Probe, { target, past }: Aim): boolean {
  return past ? compareKeys(probe, target) <= 0 : compareKeys(probe, target) < 0;
}

/** The nearest of the first probes on either side. */
export function sampleBracket({ probes, traceCount }: KeyOrder, aim: Aim): Bracket {
  const above = firstWhere(probes.length, (at) => !isBelow(probes[at], aim));
  return {
    low: probes[above - 1] ?? { traceIndex: -1, major: -Infinity, minor: 0 },
    high: probes[above] ?? { traceIndex: traceCount, major: Infinity, minor: 0 },
  };
}

function interpolate(order: KeyOrder, { low, high }: Bracket, last: Probe | undefined, { target, past }: Aim): number {
  const between = (from: number, to: number, share: number): number => from + (to - from) * share;
  // Where traces share their keys, the place is half a step off the target.
  const nudge = order.unique ? 0 : past ? 0.5 : -0.5;
  if (order.keys.length === 1) {
    const share = (target.major + nudge * order.majorStep - low.major) / (high.major - low.major);
    return between(low.traceIndex, high.traceIndex, share);
  }
  const minor = target.minor + nudge * order.minorStep;
  if (low.major === high.major)
    return between(low.traceIndex, high.traceIndex, (minor - low.minor) / (high.minor - low.minor));
  const inItsLine = (probe: Probe): number => probe.traceIndex + (minor - probe.minor) * order.tracesPerMinor;
  const near = [last, low, high].find((probe) => probe?.major === target.major);
  return near
    ? inItsLine(near)
    : between(inItsLine(low), inItsLine(high), (target.major - low.major) / (high.major - low.major));
}

export function* bound(order: KeyOrder, aim: Aim, known: Bracket): Search<Bracket> {
  const bracket = { ...known };
  const isMatch = (): boolean => aim.takesFirstMatch === true && compareKeys(bracket.high, aim.target) === 0;
  let last: Probe | undefined;
  let interpolations = aim.keepsToGuess ? 0 : INTERPOLATIONS;
  for (let stride = 1; !isTight(bracket) && !isMatch();) {
    const [least, most] = [bracket.low.traceIndex + 1, bracket.high.traceIndex - 1];
    let place = last ? NaN : (aim.guess ?? NaN);
    if (Number.isNaN(place) && interpolations-- > 0) place = interpolate(order, bracket, last, aim);
    if (!(place > least - 2 && place < most + 2)) {
      // The last guess was probably close, so the search widens from there until halving is the shorter step.
      const widens = last !== undefined && interpolations <= 0 && 2 * stride < most - least;
      place = widens && last ? last.traceIndex + (last === bracket.low ? stride : -stride) : (least + most) / 2;
      if (widens) stride *= 2;
    }
    const probe: Probe = yield clamp(Math.round(place), least, most);
    if (!(compareKeys(bracket.low, probe) <= 0 && compareKeys(probe, bracket.high) <= 0))
      throw new OrderContradicted(probe.traceIndex);
    bracket[isBelow(probe, aim) ? 'low' : 'high'] = last = probe;
  }
  return bracket;
}
