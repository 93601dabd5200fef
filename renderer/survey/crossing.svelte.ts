import { untrack } from 'svelte';
import { formatOnAxis } from '../../shared/format/axis';
import { Resource } from '../state/resource.svelte';
import type { Tab } from '../state/tab.svelte';
import { directionOf, lineFields } from './lines';

export interface Crossing {
  inline: number;
  crossline: number;
}

/** The selected trace's bin. Marks on a line where the other two cross it, for as long as the calling component lives. */
export function followCrossing(tab: Tab): () => Crossing | undefined {
  const { navigator, display, slicer } = tab;
  const bin = new Resource(
    () => {
      const names = lineFields(tab);
      return names && { start: navigator.traceIndex, fields: [names.inline, names.crossline], version: tab.version };
    },
    async ({ start, fields }) => {
      const request = { file: tab.id, view: 0, start, count: 1, step: 1, fields, scaled: false };
      const [inline, crossline] = (await tab.app.ask('rows', request)).columns.map((column) => Number(column[0]));
      return { inline, crossline };
    },
    () => navigator.hurrying,
  );
  const crossing = $derived(bin.input?.start === navigator.traceIndex ? bin.value : undefined);
  const isCube = $derived(lineFields(tab) !== undefined);

  $effect(() => {
    // Without times there is merely no mark.
    if (isCube) untrack(() => slicer.prepare()).catch(() => undefined);
  });
  $effect(() => {
    const direction = directionOf(tab);
    const other = direction === 'inline' ? `Crossline ${crossing?.crossline}` : `Inline ${crossing?.inline}`;
    display.marks = {
      ...(direction && crossing && { position: navigator.cursor, positionLabel: other }),
      ...(direction &&
        slicer.times && { timeMs: slicer.timeMs, timeLabel: `Slice ${formatOnAxis(slicer.timeMs, slicer.axis)}` }),
    };
  });
  return () => crossing;
}
