import { costOf, isLong } from '../../shared/protocol/scan-cost';
import { formatCount } from '../../shared/wording';
import { confirmScan } from '../scans/consent';
import type { FileContext } from '../state/file-context';

/** A match is usually near, so this much is searched before asking about the rest. */
const UNASKED_SECONDS = 2;

/** The nearest trace past `from` that matches, or -1. */
export async function findMatch(tab: FileContext, where: string, from: number, backwards: boolean): Promise<number> {
  const { app, id: file } = tab;
  const search = { file, where, scaled: app.preferences.scaled, from, backwards };
  const traces = backwards ? from : tab.file.layout.traceCount - from - 1;
  const cost = costOf(tab.file, { reads: 'headers', traces });
  if (isLong(cost)) {
    const within = Math.ceil((traces * UNASKED_SECONDS) / cost.seconds);
    const near = await app.ask('find', { ...search, within });
    if (near >= 0) return near;
    const what = `None of the nearest ${formatCount(within)} traces matches. Searching to the ${backwards ? 'start' : 'end'}`;
    await confirmScan(tab, what, { reads: 'headers', traces });
  }
  return app.ask('find', search);
}
