// On a line whose delay follows the seabed, keeps the picture at the times where the selected trace has samples.
import { untrack } from 'svelte';
import { showsRecord, timesFor, usualSpan, type TimeSpan } from '../../shared/display/records';
import { NO_PROCESSING } from '../../shared/display/settings';
import type { Viewport } from '../../shared/display/viewport';
import type { FileContext } from '../state/file-context';
import { Resource } from '../state/resource.svelte';

/** How many of the traces in the picture are asked for their delays. */
const PROBES = 64;
/** No trace has samples this late, so a tile of this window holds only each trace's delay and interval. */
const NO_SAMPLES: [number, number] = [1e14, 1e14];

export interface Destination {
  view: number;
  journey: number;
  position: number;
}

interface Followed {
  /** Undefined where there is no need to follow. */
  destination: () => Destination | undefined;
  viewport: () => Viewport | undefined;
  /** Whether the picture covers all of the view's times. */
  isFitted: () => boolean;
  show: (times: TimeSpan) => void;
}

async function recordsAt(tab: FileContext, view: number, start: number, end: number): Promise<TimeSpan[]> {
  const step = Math.max(1, Math.ceil((end - 1 - start) / (PROBES - 1)));
  const { startsMs, stepsMs } = await tab.app.ask('tile', {
    ...{ file: tab.id, view, start, step, count: Math.ceil((end - start) / step) },
    ...{ processing: NO_PROCESSING, windowMs: NO_SAMPLES, bin: 1, fields: [], scaled: false },
  });
  const intervals = tab.file.layout.samplesPerTrace - 1;
  return Array.from(startsMs, (startMs, row) => ({ startMs, endMs: startMs + intervals * stepsMs[row] }));
}

/** Follows for as long as the calling component lives. The result says whether the times to show are still unknown. */
export function followRecords(tab: FileContext, { destination, viewport, isFitted, show }: Followed): () => boolean {
  const found = new Resource(destination, async ({ view, position }) => {
    const { left = position, right = position + 1 } = viewport() ?? {};
    const [[record], others] = await Promise.all([
      recordsAt(tab, view, position, position + 1),
      recordsAt(tab, view, Math.floor(left), Math.ceil(right)),
    ]);
    return { record, beside: usualSpan([record, ...others]) };
  });
  let before: { journey: number; record: TimeSpan } | undefined;

  $effect(() => {
    const { input, value } = found;
    untrack(() => {
      const shown = viewport();
      if (!input || !value || !shown || input.view !== destination()?.view) return;
      const { record, beside } = value;
      const inSight = input.position + 1 > shown.left && input.position < shown.right;
      const trusted = record.startMs >= beside.startMs && record.startMs <= beside.endMs;
      if (input.journey !== before?.journey && isFitted()) show(beside);
      else if (inSight && trusted && !showsRecord(shown, record)) show(timesFor(shown, record, beside, before?.record));
      before = { journey: input.journey, record };
    });
  });

  return () => found.loading;
}
