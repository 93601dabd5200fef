// No long scan begins without the user's word.
import { cancelledError, isFailure } from '../../shared/errors';
import { costOf, isLong, type Cost, type Work } from '../../shared/protocol/scan-cost';
import { formatBytes, formatDuration } from '../../shared/wording';
import type { FileContext, Session } from '../state/file-context';
import { until } from '../state/until.svelte';

/** After this, a drive that has still not been timed is taken for a usual share. */
const TIMING_MS = 5000;
const KEPT = ' Its headers are then kept in the index, so no later filter, sort, graph or export reads it again.';

export function describeWait(what: string, { bytes, seconds }: Cost): string {
  return `${what} ${bytes > 0 ? `reads ${formatBytes(bytes)}, which ` : ''}takes about ${formatDuration(seconds)}.`;
}

async function agree(app: Session, text: string): Promise<void> {
  if (!(await app.question('Start a long scan?', text, ['Start']))) throw cancelledError();
}

/** Returns at once for short work. Declining is a `cancelled` failure. `what` begins a sentence: "Sorting". */
export async function confirmCost(app: Session, what: string, cost: Cost): Promise<void> {
  if (isLong(cost)) await agree(app, describeWait(what, cost));
}

/** The same for some passes over an open file. */
export async function confirmScan(tab: FileContext, what: string, ...passes: Work[]): Promise<void> {
  await until(() => tab.file.scan.secondsPerByte !== undefined, TIMING_MS);
  const cost = passes
    .map((work) => costOf(tab.file, work))
    .reduce((sum, { bytes, seconds }) => ({ bytes: sum.bytes + bytes, seconds: sum.seconds + seconds }));
  const indexes = !tab.file.scan.stored && passes.some(({ reads }) => reads === 'index');
  if (isLong(cost)) await agree(tab.app, describeWait(what, cost) + (indexes ? KEPT : ''));
}

/** For a request of which only the service knows whether it needs the index, and whether it has it. */
export async function withIndexIfAgreed<T>(
  tab: FileContext,
  what: string,
  request: (quick: boolean) => Promise<T>,
  stillWanted: () => boolean,
): Promise<T> {
  try {
    return await request(true);
  } catch (error) {
    if (!isFailure(error, 'confirm')) throw error;
  }
  if (stillWanted()) await confirmScan(tab, what, { reads: 'index' });
  if (!stillWanted()) throw cancelledError();
  return request(false);
}
