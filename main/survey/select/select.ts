import { listed, type Chunk } from '../../../shared/format/chunk';
import { compileExpression } from '../../../shared/expression/compile';
import type { Selection } from '../../../shared/expression/selection';
import { countTraces, sequence, traceFinder } from '../../../shared/ranges';
import { namesOf, type Dataset } from '../../edit/dataset';
import type { Job } from '../../threads/job';
import { allTraces, chunkTraces, tracked, trackedChunks } from './chunks';

/** Refuses a bad expression or key before any output is begun. */
export function checkSelection(dataset: Dataset, { where, sort = [], firstOf, scaled }: Selection): void {
  const names = namesOf(dataset, scaled);
  if (where !== undefined) compileExpression(where, names);
  for (const name of [...sort.map(({ field }) => field), ...(firstOf ? [firstOf] : [])]) names.fields.get(name);
}

/** The selected traces, in order, in chunks of at most `size`. */
export async function* selectTraces(
  job: Job,
  phase: string,
  dataset: Dataset,
  selection: Selection,
  size: number,
): AsyncGenerator<Chunk> {
  const { every = 1 } = selection;
  const { ranges = allTraces(dataset.source.layout), where, sort = [], firstOf } = selection;
  if (every > 1 && where === undefined && sort.length === 0 && firstOf === undefined) {
    // Thinned before they are cut into chunks, so that each task has many reads to start together.
    const [total, traceAt] = [Math.ceil(countTraces(ranges) / every), traceFinder(ranges)];
    const chunks = function* (): Generator<Chunk> {
      for (let from = 0; from < total; from += size)
        yield sequence(from * every, Math.min(size, total - from), every).map(traceAt);
    };
    return yield* tracked(job, phase, dataset.source.layout, total, chunks());
  }
  let seen = 0;
  for await (const chunk of matchingChunks(job, phase, dataset, selection, size)) {
    const passed = seen;
    const kept = every === 1 ? chunk : listed(chunk).filter((_, at) => (passed + at) % every === 0);
    seen += chunk.length;
    for (let from = 0; from < kept.length; from += size)
      yield kept.length <= size ? kept : listed(kept).slice(from, from + size);
  }
}

async function* matchingChunks(
  job: Job,
  phase: string,
  dataset: Dataset,
  selection: Selection,
  size: number,
): AsyncGenerator<Chunk> {
  const { layout } = dataset.source;
  const { ranges = allTraces(layout), where, sort = [], firstOf, scaled } = selection;
  const keys = [...(firstOf ? [{ field: firstOf, descending: false }] : []), ...sort];
  if (keys.length > 0) {
    const { orderChunks, verifiedOrder } = await import('../order/order');
    const order = await verifiedOrder(job, dataset, { keys, ranges: selection.ranges, where, scaled });
    yield* tracked(
      job,
      phase,
      layout,
      firstOf ? order.groupCount : order.traceCount,
      orderChunks(order, size, firstOf !== undefined),
    );
  } else if (where === undefined) {
    yield* trackedChunks(job, phase, layout, ranges, size);
  } else {
    yield* job.map('select.filter', trackedChunks(job, phase, layout, ranges, chunkTraces(layout)), (traces) => ({
      dataset,
      traces,
      where,
      scaled,
    }));
  }
}
