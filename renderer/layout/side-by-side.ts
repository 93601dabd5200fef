// Two pictures beside each other: of two files, or of two gathers of one.
import { placeOf } from '../files/places.svelte';
import { app } from '../state/app.svelte';
import { Tab } from '../state/tab.svelte';

/** Shows a file's picture to the right of a tab's. */
export function showBeside(left: Tab, file: string): void {
  const other = app.tabs.find(({ id }) => id === file);
  if (!other) return;
  app.setPair([left, other === left ? new Tab(left.file, app, placeOf(left)) : other]);
  app.touch(other === left ? (app.pair?.[1] ?? left) : left);
}

export function toggleSideBySide(tab: Tab): void {
  if (app.pair?.includes(tab)) return app.setPair(undefined);
  showBeside(tab, (app.tabs.findLast((other) => other !== tab) ?? tab).id);
}
