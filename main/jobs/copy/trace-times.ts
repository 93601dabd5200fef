// Where a copy cuts each trace, and how its header can say when the first sample is.
import { UserError } from '../../../shared/errors';
import { tidy } from '../../../shared/format/axis';
import type { Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import { applyScalar, isValidScalar, removeScalar, type HeaderBlock } from '../../../shared/format/header-block';
import type { Layout } from '../../../shared/format/layout';
import { headerScaleOf, samplesBetween, timingFields, timingOf } from '../../../shared/format/timing';
import { fitsType, roundHalfAway } from '../../../shared/format/value-types';
import { clamp } from '../../../shared/ranges';
import type { Conversion } from './conversion';

/** Many programs ignore the scalar, so none is the first choice. */
const TIME_SCALARS = [1, -10, -100, -1000, -10_000, 10, 100, 1000, 10_000];
const EXACT = 1e-6;

export interface Cut {
  first: number;
  count: number;
  /** As the headers count it. */
  intervalUs: number;
  /** Undefined where the header's times stay as they are. */
  times?: {
    scalar: number;
    /** For each of `timedFields`. */
    stored: number[];
    /** Whether the trace had no scalar in effect before. */
    newlyScaled: boolean;
    /** The fields whose real values have changed. */
    rounded: string[];
  };
}

/** The delay, then the other fields that share its scalar. */
function timedFields(fields: FieldSet): Field[] {
  const delay = fields.find('delrt');
  if (!delay) return [];
  const shares = (field: Field): boolean => field !== delay && field.scalar === delay.scalar;
  return [delay, ...(fields.find(delay.scalar) ? fields.all.filter(shares) : [])];
}

/** All that `cutTraces` reads. */
export function cuttingFields(fields: FieldSet): Field[] {
  return [...new Set([...timingFields(fields), ...timedFields(fields)])];
}

function nearest(time: number, scalar: number): number {
  return applyScalar(roundHalfAway(removeScalar(time, scalar)), scalar);
}

function fits(field: Field, time: number, scalar: number): boolean {
  return fitsType(field.type, roundHalfAway(removeScalar(time, scalar)));
}

/** The scalar that gives a start exactly, or else the plainest that gives it to within a sample. */
function scalarFor(delay: Field, start: number, step: number, scalars: readonly number[]): number | undefined {
  const within = (reach: number): number | undefined =>
    scalars.find((scalar) => fits(delay, start, scalar) && Math.abs(nearest(start, scalar) - start) < reach);
  return within(EXACT) ?? within(step - EXACT);
}

/** The sample at the last time that can be stored, or at the next if the trace starts too late for that. */
function movedStart(delay: Field, first: number, origin: number, step: number, scalars: readonly number[]): number {
  const start = origin + first * step;
  const grains = scalars.filter((scalar) => fits(delay, start, scalar)).map((scalar) => applyScalar(1, scalar));
  if (grains.length === 0) return first;
  const grain = Math.min(...grains);
  const earlier = Math.floor(start / grain) * grain;
  return Math.round(((earlier > origin - step / 2 ? earlier : earlier + grain) - origin) / step);
}

export function cutTraces(
  block: HeaderBlock,
  fields: FieldSet,
  layout: Layout,
  sampleCounts: Uint32Array,
  { timeMs, container }: Conversion,
): Cut[] {
  const { delaysMs, intervalsMs } = timingOf(block, fields, layout);
  const scale = headerScaleOf(layout);
  const timed = timeMs || (container === 'su' && layout.container !== 'su') ? timedFields(fields) : [];
  const [delay] = timed;
  const scalarField = fields.find(timed.at(0)?.scalar);
  const ownScalars = scalarField && block.column(scalarField);
  const columns = timed.map((field) => block.column(field));
  // Seismic Unix knows no time scalar.
  const mayScale = scalarField !== undefined && container === 'segy';

  // Tidying is slow, and neighbours nearly always share their interval.
  let tidied = { step: NaN, us: 0 };

  return Array.from(sampleCounts).map((held, row): Cut => {
    const [origin, step] = [delaysMs[row] / scale, intervalsMs[row] / scale];
    if (step !== tidied.step) tidied = { step, us: tidy(1000 * step) };
    const intervalUs = layout.sampleIntervalUs > 0 || intervalsMs[row] !== 1 ? tidied.us : 0;
    let { first, count } = timeMs
      ? samplesBetween(...timeMs, delaysMs[row], intervalsMs[row], held)
      : { first: 0, count: held };
    const found = Number(ownScalars?.[row] ?? 0);
    const own = isValidScalar(found) ? found : 1;
    if (!delay || (first === 0 && (mayScale || Math.abs(own) <= 1))) return { first, count, intervalUs };

    const times = columns.map((column) => applyScalar(Number(column[row]), own));
    const keepsOthers = (scalar: number): boolean =>
      timed.every(
        (field, at) =>
          at === 0 || (fits(field, times[at], scalar) && Math.abs(nearest(times[at], scalar) - times[at]) < EXACT),
      );
    const scalars = mayScale ? [own, ...TIME_SCALARS].filter(keepsOthers) : [Math.abs(own) > 1 ? 1 : own];
    if (timeMs && count > 0 && scalarFor(delay, origin + first * step, step, scalars) === undefined) {
      const end = first + count;
      first = clamp(movedStart(delay, first, origin, step, scalars), 0, end - 1);
      count = end - first;
    }
    times[0] = origin + first * step;
    const scalar = scalarFor(delay, times[0], step, scalars);
    const unfit = scalar === undefined ? 0 : timed.findIndex((field, at) => !fits(field, times[at], scalar));
    if (scalar === undefined || unfit >= 0) {
      const limit = mayScale
        ? "beside the trace's other times"
        : 'in whole ms up to 32767, as the copy has no time scalar';
      const advice = unfit === 0 ? 'Give --time another start.' : 'Change it first.';
      throw new UserError(
        `trace ${block.traces[row] + 1}: ${timed[unfit].name} would be ${tidy(times[unfit])} ms, which cannot be stored ${limit}. ${advice} Nothing was written.`,
      );
    }
    return {
      ...{ first, count, intervalUs },
      times: {
        scalar,
        stored: times.map((time) => roundHalfAway(removeScalar(time, scalar))),
        newlyScaled: Math.abs(scalar) > 1 && Math.abs(own) <= 1,
        rounded: timed
          .filter((_, at) => Math.abs(nearest(times[at], scalar) - times[at]) >= EXACT)
          .map(({ name }) => name),
      },
    };
  });
}

export function writeTimes(block: HeaderBlock, fields: FieldSet, cuts: readonly Cut[]): void {
  const timed = timedFields(fields);
  const scalarField = fields.find(timed.at(0)?.scalar);
  cuts.forEach(({ times }, row) => {
    if (!times) return;
    timed.forEach((field, at) => block.write(field, row, times.stored[at]));
    if (scalarField) block.write(scalarField, row, times.scalar);
  });
}
