// One file's outline, from every header.
import path from 'node:path';
import { UserError } from '../../../shared/errors';
import type { ShapeKind } from '../../../shared/protocol/outline';
import type { Dataset } from '../../edit/dataset';
import { requireUnchanged } from '../../io/stamp';
import { allTraces, chunkTraces, trackedChunks } from '../../survey/select/chunks';
import type { Job } from '../../threads/job';
import { addPart, emptyFootprint, type Shape } from './footprint';
import type { OutlinePlan } from './plan';
import { emptyTally, mergeTallies, rangeAttributes } from './tally';

const SAMPLED_TRACES = 4000;

export type Attributes = Record<string, string | number | null>;

export interface Outline {
  shape: Shape;
  /** Whether the shape is in degrees because the headers say that they hold angles. */
  angular: boolean;
  attributes: Attributes;
}

/** Where the probes meet too few live traces, a pass of its own finds some. */
async function planOf(job: Job, dataset: Dataset): Promise<OutlinePlan> {
  const { layout } = dataset.source;
  if (layout.traceCount === 0) throw new UserError('it has no traces, so it has no outline.');
  const probed = await job.run('outline.plan', { dataset });
  if (probed) return probed;
  const most = SAMPLED_TRACES / Math.ceil(layout.traceCount / chunkTraces(layout));
  const chunks = trackedChunks(job, 'Looking for coordinates', layout, allTraces(layout));
  const live: number[] = [];
  for await (const some of job.map('outline.liveAmong', chunks, (traces) => ({ dataset, traces, most })))
    live.push(...some);
  const plan = live.length > 0 && (await job.run('outline.plan', { dataset, traces: Float64Array.from(live) }));
  if (plan) return plan;
  throw new UserError(
    'it has no outline: every trace is dead, or has (0, 0) in cdpx/cdpy, sx/sy and gx/gy. If the coordinates are in other bytes, define cdpx and cdpy there.',
  );
}

export async function outlineOf(job: Job, dataset: Dataset, file: string, wanted?: ShapeKind): Promise<Outline> {
  const { layout, stamp } = dataset.source;
  const planned = await planOf(job, dataset);
  const plan = wanted === 'line' ? { ...planned, bins: undefined } : planned;
  const footprint = emptyFootprint(plan);
  const chunks = trackedChunks(job, `Reading ${path.basename(file)}`, layout, allTraces(layout));
  let tally = emptyTally();
  for await (const read of job.map('outline.read', chunks, (traces) => ({ dataset, traces, plan }))) {
    for (const part of read.parts) addPart(footprint, part);
    tally = mergeTallies(tally, read.tally);
  }
  await requireUnchanged(dataset.source.path, stamp);
  const shape = await job.run('outline.shape', { footprint, wanted });
  const attributes = {
    ...{ file, name: path.parse(file).name, kind: shape.kind === 'line' ? '2D' : '3D' },
    ...{ traces: layout.traceCount, live: tally.live, ...rangeAttributes(tally) },
  };
  return { shape, angular: plan.plane !== undefined, attributes };
}
