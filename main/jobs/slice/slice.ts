// A time slice: one sample from each of some bins of a cube.
import type { Slice } from '../../../shared/display/slice';
import { UserError } from '../../../shared/errors';
import { formatOnAxis, onAxis, optionAxis } from '../../../shared/format/axis';
import type { Dataset } from '../../edit/dataset';
import { NO_TRACE } from '../../survey/seek/bins';
import { locateBins, type Located } from '../../survey/seek/locate';
import type { Bins } from '../../survey/seek/seek-tasks';
import { tracked } from '../../survey/select/chunks';
import type { Job } from '../../threads/job';

/** Enough reads to keep a share busy for a sixth of a second. */
const TASK_TRACES = 4000;

/** The samples of the traces in some bins. `traces` is as `locateBins` gives it. */
export async function readSamplesAt(
  job: Job,
  dataset: Dataset,
  { found, assumed }: Located<Float64Array>,
  timeMs: number,
): Promise<Float32Array> {
  const { startMs, endMs, intervalMs, shared } = await job.run('slice.timing', dataset);
  const axis = optionAxis(dataset.source.layout);
  if (shared && (timeMs < startMs - intervalMs / 2 || timeMs >= endMs + intervalMs / 2))
    throw new UserError(
      `the traces run from ${onAxis(startMs, axis)} to ${formatOnAxis(endMs, axis)}, so there is no slice at ${formatOnAxis(timeMs, axis)}.`,
    );
  const cells = Array.from(found.keys())
    .filter((cell) => found[cell] !== NO_TRACE)
    .sort((a, b) => found[a] - found[b]);
  const traces = Float64Array.from(cells, (cell) => found[cell]);
  const chunks = Array.from({ length: Math.ceil(cells.length / TASK_TRACES) }, (_, at) =>
    traces.slice(at * TASK_TRACES, (at + 1) * TASK_TRACES),
  );
  const values = new Float32Array(found.length).fill(NaN);
  let done = 0;
  for await (const part of job.map(
    'slice.values',
    // A sample a trace has no speed in bytes that would mean anything.
    tracked(job, 'Reading the slice', dataset.source.layout, cells.length, chunks, 0),
    (some) => ({
      dataset,
      traces: some as Float64Array,
      timeMs,
      // Where every header has been read anyway, none is taken on trust.
      shared: assumed ? shared : undefined,
    }),
  ))
    for (const value of part) values[cells[done++]] = value;
  return values;
}

export async function readSlice(
  job: Job,
  dataset: Dataset,
  bins: Bins,
  timeMs: number,
  beforeScan?: () => Promise<void>,
): Promise<Located<Slice>> {
  const located = await locateBins(job, dataset, bins, beforeScan);
  const values = await readSamplesAt(job, dataset, located, timeMs);
  const [inlines, crosslines] = [bins.inlines, bins.crosslines].map((lines) => Float64Array.from(lines));
  return { found: { inlines, crosslines, values }, assumed: located.assumed };
}
