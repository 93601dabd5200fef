import { isFailure } from '../../shared/errors';
import { costOf, describeCost } from '../../shared/protocol/scan-cost';
import { messages } from '../state/messages.svelte';
import type { Tab } from '../state/tab.svelte';

/** A shorter scan simply happens when it is needed. */
const TRIVIAL_SECONDS = 1;

function isProvisional({ navigator }: Tab): boolean {
  const gather = navigator.view?.gather;
  return gather !== undefined && !gather.place;
}

/** What the status bar offers, with its cost. */
export function indexOffer(tab: Tab): string | undefined {
  const { file } = tab;
  const { stored, unindexedTraces, secondsPerByte } = file.scan;
  if (secondsPerByte === undefined || file.writing || file.stale) return undefined;
  if (!file.complete) return `Find all traces (${describeCost(costOf(file, { reads: 'file' }))})`;
  const cost = costOf(file, { reads: 'index' });
  if (!isProvisional(tab) && (stored || cost.seconds < TRIVIAL_SECONDS)) return undefined;
  const begun = unindexedTraces < file.layout.traceCount;
  return `${stored ? `Index by ${tab.navigator.key}` : begun ? 'Resume index' : 'Index'} (${describeCost(cost)})`;
}

/** Does what is offered: builds the header store, and then the index of the gathers that are on show by then. */
export async function buildIndex(tab: Tab): Promise<void> {
  const { app, id: file, navigator } = tab;
  if (!tab.file.complete) return app.ask('findAllTraces', { file });
  if (tab.file.scan.stored && !isProvisional(tab)) return messages.tell('The file is indexed already.');
  if (!tab.file.scan.stored)
    await app.ask('index', { file }).catch((error: unknown) => {
      // Gathers can be indexed from the file itself.
      if (!isFailure(error, 'damaged-cache') || !isProvisional(tab)) throw error;
    });
  if (!isProvisional(tab)) return;
  const { key, where } = navigator;
  await app.ask('index', { file, by: { key, where, scaled: app.preferences.scaled } });
}
