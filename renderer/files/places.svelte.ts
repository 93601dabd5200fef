// Each file comes back as the user left it.
import { untrack } from 'svelte';
import type { Place } from '../../shared/protocol/place';
import { app } from '../state/app.svelte';
import { LOWER_PANELS, type Tab } from '../state/tab.svelte';
import { until } from '../state/until.svelte';

const KEEP_MS = 500;
const SLICE_WAIT_MS = 3000;

const restored = new WeakSet<Tab>();

export function placeOf({ navigator, display, slicer, panel }: Tab): Place {
  const { viewport, gainDb, range } = display;
  const slice = slicer.times && { timeMs: slicer.timeMs, shown: slicer.active };
  return { navigation: navigator.place, viewport, slice, panel, gainDb, range: range && [...range] };
}

/** A place is a convenience, so one that cannot be kept is no error. */
export async function keepPlace(tab: Tab): Promise<void> {
  // A second view of a file is not its place.
  if (restored.has(tab) && app.tabs.includes(tab))
    await tab.app.ask('keepPlace', { file: tab.id, place: placeOf(tab) }).catch(() => undefined);
}

/** Restores a tab's look when it is first shown, and keeps its place for as long as the calling component lives. */
export function followPlace(tab: Tab): void {
  const { display, opening: place } = tab;
  if (!restored.has(tab)) {
    tab.panel = LOWER_PANELS.find((name) => name === place.panel) ?? tab.panel;
    display.gainDb = place.gainDb ?? 0;
    display.range = place.range;
  }
  $effect(() => {
    if (!display.stage || restored.has(tab)) return;
    restored.add(tab);
    untrack(() => {
      if (place.viewport) display.move(place.viewport);
      if (place.slice?.shown)
        void until(() => tab.slicer.times !== undefined, SLICE_WAIT_MS).then(
          () => (tab.slicer.active = tab.slicer.times !== undefined),
        );
    });
  });
  $effect(() => {
    void placeOf(tab);
    const timer = setTimeout(() => void keepPlace(tab), KEEP_MS);
    return () => clearTimeout(timer);
  });
  $effect(() => () => void keepPlace(tab));
}
