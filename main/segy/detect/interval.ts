// Which sample interval counts: the binary header's, each trace's own, or the user's.
import { parseInterval } from '../../../shared/format/axis';
import type { Layout } from '../../../shared/format/layout';

/** The binary header's interval in µs, or 0. Only a `modern` header has the extended one. */
export function declaredInterval(declared: (name: string) => number, modern: boolean): number {
  const extended = modern ? declared('exthdt') : 0;
  return extended > 1e-9 && extended < 1e12 ? extended : declared('hdt');
}

/**
 * A recorder that changes its interval writes each trace's. A program that resamples a file and forgets the trace
 * headers leaves them all with one value, which is not the file's. So they count unless they look like that.
 */
export function countsTraceIntervals({
  container,
  variableLength,
  sampleIntervalUs,
  probed,
  stated,
}: Pick<Layout, 'container' | 'variableLength' | 'sampleIntervalUs' | 'probed' | 'stated'>): boolean {
  if (stated) return stated.refines;
  if (container !== 'segy' || variableLength) return true;
  return probed.intervalsUs.length !== 1 || Math.abs(probed.intervalsUs[0] - sampleIntervalUs) < 1;
}

/** After anything that `countsTraceIntervals` goes by has changed. */
export function withIntervalsJudged(layout: Omit<Layout, 'ownIntervals'>): Layout {
  return { ...layout, ownIntervals: countsTraceIntervals(layout) };
}

/** Radar files keep ps where the standard has µs, and so ns where it has ms. */
const RADAR_SCALE = 1e-6;

export function withStatedInterval(layout: Layout, text: string | undefined): Layout {
  if (text === undefined) return layout;
  const { intervalUs, unit } = parseInterval(text);
  const stored = layout.sampleIntervalUs;
  const inNanoseconds = Math.abs(intervalUs * 1000 - stored) < 1 && stored > 1;
  const fitsField = intervalUs >= 1 || unit === 'm' || unit === 'ft' || Math.abs(intervalUs / stored - 1) < 0.5;
  const headerScale = fitsField ? 1 : inNanoseconds ? 1e-3 : RADAR_SCALE;
  const refines = layout.ownIntervals && Math.abs(intervalUs / headerScale - stored) < 1;
  return withIntervalsJudged({ ...layout, sampleIntervalUs: intervalUs, stated: { unit, headerScale, refines } });
}

const RADAR = /\b(gpr|ground[ -]penetrating|geo-?radar|radargram|pico-?sec\w*|pulse ?ekko|gssi|ramac)\b/i;
/** Ships carry radar too, so the bare word needs a second one. */
const RADAR_WITH_UNITS = /^(?=.*\bradar\b)(?=.*(\b|\d)(mhz|ns|nano-?sec\w*|ps|antenna|profile|data)\b)/is;
/** Nearly every text header gives a source depth or a water depth, which says nothing of the axis. */
const DEPTH =
  /\b(psdm|depth[ -]+(domain|migrat\w+|conver\w+|volume|cube|section|image|model|step|increment|interval|sampl\w+)|(domain|vertical axis|z axis)\W{1,12}depth|in depth|sampl\w+ (interval|rate)\W{1,12}[\d.]+ ?(m|ft|met(re|er)s?|feet))\b/i;
const BACK_IN_TIME = /\b(to time|in time|time domain|domain\W{1,12}(time|twt))\b/i;

/** The `--interval` that the text header's words suggest. */
export function suggestInterval(text: string, storedUs: number, inFeet: boolean): string | undefined {
  if (storedUs < 1) return undefined;
  if (RADAR.test(text) || RADAR_WITH_UNITS.test(text)) return `${storedUs}ps`;
  if (!DEPTH.test(text) || BACK_IN_TIME.test(text)) return undefined;
  // Most store 5 m as 5000, and some as 5.
  return `${storedUs < 100 ? storedUs : storedUs / 1000}${inFeet ? 'ft' : 'm'}`;
}
