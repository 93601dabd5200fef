import type { Selection } from '../../../shared/expression/selection';
import type { Dataset } from '../../edit/dataset';
import type { Write } from '../../io/output-file';
import { followWriters, writeAtPlace } from '../../io/placed-writes';
import { chunkTraces } from '../../survey/select/chunks';
import { selectTraces } from '../../survey/select/select';
import type { Job } from '../../threads/job';
import type { Conversion } from './conversion';
import type { Losses } from './convert-samples';
import type { Converted } from './copy-tasks';

/** A task that writes for itself holds one block at a time, so it can be longer than one that answers with bytes. */
const PLACED_TASK_GROWTH = 8;

interface Plan {
  dataset: Dataset;
  selection: Selection;
  conversion: Conversion;
  /** What comes before the traces. It declares the first trace's interval, which does not change its length. */
  head: (intervalUs?: number) => Uint8Array;
  tail: Uint8Array;
}

/** Fills a rewritten copy. Where the traces are of one length, each task knows its place and writes there. */
export async function writeTraces(
  job: Job,
  { dataset, selection, conversion, head, tail }: Plan,
  longestBytes: number,
  { write, ...output }: { target: string; temporaryPath: string; write: Write },
): Promise<Losses & { rounded: Set<string> }> {
  const totals = { clipped: 0, silenced: 0, rounded: new Set<string>() };
  let intervalUs: number | undefined;
  const add = (part: Converted): void => {
    intervalUs ??= part.intervalUs;
    totals.clipped += part.clipped;
    totals.silenced += part.silenced;
    for (const name of part.rounded) totals.rounded.add(name);
  };
  const placed = conversion.sampleCount !== undefined;
  const size = chunkTraces(dataset.source.layout, (2 * longestBytes) / (placed ? PLACED_TASK_GROWTH : 1));
  const chunks = selectTraces(job, 'Copying', dataset, selection, size);
  const end = { ...output, offset: head().length };
  await write(new Uint8Array(end.offset));
  if (placed) {
    const parts = job.map('copy.convertInto', chunks, (traces) => {
      const place = { ...end };
      end.offset += traces.length * longestBytes;
      return { dataset, traces, conversion, place };
    });
    await followWriters(end, parts, add);
  } else {
    for await (const part of job.map('copy.convert', chunks, (traces) => ({ dataset, traces, conversion }))) {
      await write(part.bytes);
      end.offset += part.bytes.length;
      add(part);
    }
  }
  writeAtPlace(end, tail);
  writeAtPlace({ ...output, offset: 0 }, head(intervalUs));
  return totals;
}
