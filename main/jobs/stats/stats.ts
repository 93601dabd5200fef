import type { Value } from '../../../shared/format/value-types';
import type { FieldProfile } from '../../../shared/protocol/reports';
import type { Selection } from '../../../shared/expression/selection';
import { fieldsOf, type Dataset } from '../../edit/dataset';
import { requireUnchanged } from '../../io/stamp';
import type { Job } from '../../threads/job';
import { allTraces, chunkTraces, trackedChunks } from '../../survey/select/chunks';
import { checkSelection, selectTraces } from '../../survey/select/select';
import type { Extent } from './field-extents';
import { emptyTally, mergeTally, type Tally } from './tally';

export interface Statistics {
  traceCount: number;
  /** The amplitudes are null when there is no finite sample. */
  samples: { count: number; min: number | null; max: number | null; rms: number | null; nonFinite: number };
  fields: Record<string, { min: Value | null; max: Value | null }>;
}

export function sampleStatistics({
  count,
  min,
  max,
  sumOfSquares,
  nonFinite,
}: Tally['samples']): Statistics['samples'] {
  const finite = count - nonFinite;
  return finite > 0
    ? { count, min, max, rms: Math.sqrt(sumOfSquares / finite), nonFinite }
    : { count, min: null, max: null, rms: null, nonFinite };
}

export async function gatherStatistics(job: Job, dataset: Dataset, selection: Selection): Promise<Statistics> {
  const { layout, path, stamp } = dataset.source;
  const fields = fieldsOf(dataset).all;
  checkSelection(dataset, selection);
  const totals = emptyTally(fields);
  const chunks = selectTraces(job, 'Reading', dataset, selection, chunkTraces(layout));
  for await (const part of job.map('stats.tally', chunks, (traces) => ({ dataset, traces, scaled: selection.scaled })))
    mergeTally(totals, part);
  await requireUnchanged(path, stamp);
  const orNull = (extent: Extent): Statistics['fields'][string] =>
    extent.min <= extent.max ? extent : { min: null, max: null };
  return {
    traceCount: totals.traces,
    samples: sampleStatistics(totals.samples),
    fields: Object.fromEntries(fields.map(({ name }, at) => [name, orNull(totals.fields[at])])),
  };
}

/** Fields over the whole file, reduced to min/max bins so that no spike is lost. */
export async function profileFields(
  job: Job,
  dataset: Dataset,
  fields: string[],
  scaled: boolean,
  mostBins: number,
): Promise<FieldProfile> {
  const { layout } = dataset.source;
  const binTraces = Math.max(1, Math.ceil(layout.traceCount / mostBins));
  const filled = (value: number): Float64Array[] =>
    fields.map(() => new Float64Array(Math.ceil(layout.traceCount / binTraces)).fill(value));
  const profile = { binTraces, lows: filled(Infinity), highs: filled(-Infinity) };
  const chunks = trackedChunks(job, 'Reading headers', layout, allTraces(layout));
  for await (const { firstBin, lows, highs } of job.map('stats.bin', chunks, (traces) => ({
    dataset,
    traces,
    scaled,
    fields,
    binTraces,
  }))) {
    fields.forEach((_, column) =>
      lows[column].forEach((low, at) => {
        profile.lows[column][firstBin + at] = Math.min(profile.lows[column][firstBin + at], low);
        profile.highs[column][firstBin + at] = Math.max(profile.highs[column][firstBin + at], highs[column][at]);
      }),
    );
  }
  return profile;
}
