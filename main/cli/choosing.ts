// Turns a reading command's options into the traces that it takes, and says what that rests on or will cost.
import { isatty } from 'node:tty';
import { usageError } from '../../shared/errors';
import type { GatherChoice, Selection } from '../../shared/expression/selection';
import { LONG_SCAN_SECONDS } from '../../shared/protocol/progress';
import { countTraces, intersectRanges, mergeRanges } from '../../shared/ranges';
import { formatBytes, formatDuration } from '../../shared/wording';
import { fieldsOf, type Dataset } from '../edit/dataset';
import type { Job } from '../threads/job';
import { selectionOf, type SelectionOptions } from './options';
import { printNote, printWarning } from './terminal';

export interface ChoosingOptions extends SelectionOptions {
  gather?: GatherChoice;
}

const QUICKER = {
  headers:
    '--gather FIELD=VALUE finds one gather of an ordered file at once, and "segysmith index" makes this the last such wait.',
  everyHeader: '"segysmith index" would make this the last such wait.',
  samples: '--gather FIELD=VALUE or --traces would read only a part.',
  unordered: 'The file is in no order that can be searched. "segysmith index" would make this the last such wait.',
};

/** On a terminal, before a long read. `share` is how much of the file it takes. */
export async function adviseOnScan(
  job: Job,
  { source }: Dataset,
  kind: keyof typeof QUICKER,
  share = 1,
): Promise<void> {
  if (!isatty(2) || (source.store && kind !== 'samples')) return;
  const seconds = share * (await job.run('open.scanSeconds', source));
  if (seconds > LONG_SCAN_SECONDS)
    printNote(
      `note: this reads ${formatBytes(share * source.stamp.size)}, which takes about ${formatDuration(seconds)}. ${QUICKER[kind]}`,
    );
}

export function warnOfSeeking(file: string, what: string): void {
  printWarning(file, {
    code: 'order-assumed',
    message: `${what} was found by searching the file's order, so a trace that is out of place may be missed. "segysmith index" makes it exact.`,
  });
}

/** `reads` is what the command reads of each trace that it takes; `drawn`, only as many as a picture has room for. */
export async function chooseTraces(
  job: Job,
  file: string,
  dataset: Dataset,
  options: ChoosingOptions,
  reads: 'headers' | 'samples' | 'drawn',
): Promise<Selection> {
  const selection = selectionOf(options, dataset);
  const { ranges, where, sort, firstOf, every = 1, scaled } = selection;
  const { gather } = options;
  const sifts = where !== undefined || sort !== undefined || firstOf !== undefined;
  if (!gather) {
    const share = (ranges ? countTraces(ranges) / dataset.source.layout.traceCount : 1) / (sifts ? 1 : every);
    if (reads !== 'drawn' || sifts)
      await adviseOnScan(job, dataset, reads === 'samples' && !sifts ? reads : 'headers', share);
    return selection;
  }
  const { name } = fieldsOf(dataset).get(gather.field);
  const { locateGather } = await import('../survey/seek/locate');
  const { found, assumed } = await locateGather(job, dataset, { ...gather, scaled }, () =>
    adviseOnScan(job, dataset, 'unordered'),
  );
  const chosen = { ...selection, ranges: ranges ? intersectRanges(found, mergeRanges(ranges)) : found };
  if (chosen.ranges.length === 0) throw usageError(`none of those traces is in ${name} ${gather.value}.`);
  if (!assumed) return chosen;
  warnOfSeeking(file, `${name} ${gather.value}`);
  // Only the gather's ends were read, so each trace's own header must still bear it out.
  if (reads === 'drawn' && !sifts) return { ...chosen, unconfirmed: gather };
  const own = `${name} == ${gather.value}`;
  return { ...chosen, where: where === undefined ? own : `(${where}) && ${own}` };
}
