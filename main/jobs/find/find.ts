import type { Chunk } from '../../../shared/format/chunk';
import type { Dataset } from '../../edit/dataset';
import type { Job } from '../../threads/job';
import { chunkTraces, tracked } from '../../survey/select/chunks';
import { checkSelection } from '../../survey/select/select';

/** The index of the nearest trace past `from` for which a condition holds, or -1. It looks at most `within` traces away. */
export async function findTrace(
  job: Job,
  dataset: Dataset,
  search: { where: string; scaled: boolean; from: number; backwards: boolean; within?: number },
): Promise<number> {
  const { layout } = dataset.source;
  const { where, scaled, backwards, within = Infinity } = search;
  checkSelection(dataset, search);
  const from = Math.min(search.from, layout.traceCount);
  const total = Math.max(0, Math.min(within, backwards ? from : layout.traceCount - from - 1));
  function* outwards(): Generator<Chunk> {
    // Small at first, since the match is usually near.
    for (let done = 0, size = 500; done < total; done += size, size = Math.min(2 * size, chunkTraces(layout))) {
      const count = Math.min(size, total - done);
      yield { first: backwards ? from - done - count : from + 1 + done, length: count };
    }
  }
  for await (const matches of job.map(
    'select.filter',
    tracked(job, 'Searching', layout, total, outwards()),
    (traces) => ({ dataset, traces, where, scaled }),
  )) {
    if (matches.length > 0) return matches[backwards ? matches.length - 1 : 0];
  }
  return -1;
}
