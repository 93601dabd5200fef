// Each file comes back as the user left it.
import { untrack } from 'svelte';
import type { Place } from '../../shared/protocol/place';
import { LOWER_PANELS, type Tab } from '../state/tab.svelte';

const KEEP_MS = 500;

const restored = new WeakSet<Tab>();

export function placeOf({ navigator, display, panel }: Tab): Place {
  const { viewport, gainDb } = display;
  return { navigation: { traceIndex: navigator.traceIndex }, viewport, panel, gainDb };
}

/** A place is a convenience, so one that cannot be kept is no error. */
export async function keepPlace(tab: Tab): Promise<void> {
  if (restored.has(tab)) await tab.app.ask('keepPlace', { file: tab.id, place: placeOf(tab) }).catch(() => undefined);
}

/** Restores a tab's look when it is first shown, and keeps its place for as long as the calling component lives. */
export function followPlace(tab: Tab): void {
  const { display } = tab;
  const { place } = untrack(() => tab.file);
  if (!restored.has(tab)) {
    tab.panel = LOWER_PANELS.find((name) => name === place.panel) ?? tab.panel;
    display.gainDb = place.gainDb ?? 0;
  }
  $effect(() => {
    if (!display.stage || restored.has(tab)) return;
    restored.add(tab);
    untrack(() => place.viewport && display.move(place.viewport));
  });
  $effect(() => {
    void placeOf(tab);
    const timer = setTimeout(() => void keepPlace(tab), KEEP_MS);
    return () => clearTimeout(timer);
  });
  $effect(() => () => void keepPlace(tab));
}
