import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import { Resource } from '../state/resource.svelte';
import type { Tab } from '../state/tab.svelte';
import { assignedNames, namesInUse, spreadProbe } from './column-rules';

const NEARBY_TRACES = 16;
/** Until a file has been probed, and for one whose headers are blank. */
const USUAL_FIELDS = 'tracl fldr tracf cdp offset scalco sx sy gx gy delrt ns dt cdpx cdpy iline xline'.split(' ');

/** By file. A list only grows, so that no column vanishes under the user who has just cleared it. */
const found = new SvelteMap<string, readonly string[]>();

/** The user's own fields, a cube's lines, then those that hold a value or have an edit, in the header's order. */
export function fieldsInUse(tab: Tab): string[] {
  const { definitions, fields, pending } = tab.file;
  const used = tab.known([...(found.get(tab.id) ?? USUAL_FIELDS), ...assignedNames(pending)]);
  const [own, rest] = [definitions, fields.filter(({ name }) => used.includes(name))].map((some) =>
    some.map(({ name }) => name),
  );
  return tab.known([...own, ...tab.leadingFields, ...rest]);
}

/** Keeps `fieldsInUse` current for as long as the calling component lives. */
export function watchFieldsInUse(tab: Tab): void {
  async function probe(traces: { start: number; count: number; step: number }): Promise<void> {
    const fields = tab.file.fields.map(({ name }) => name);
    const rows = await tab.app.ask('rows', { file: tab.id, view: 0, ...traces, fields, scaled: false });
    const known = found.get(tab.id) ?? [];
    const fresh = [...namesInUse(fields, rows), ...assignedNames(tab.file.pending)].filter(
      (name) => !known.includes(name),
    );
    if (fresh.length > 0) found.set(tab.id, [...known, ...fresh]);
  }

  // A failure goes unreported here: the table reads the same file, and says what is wrong with it.
  new Resource(
    () =>
      tab.file.layout.traceCount > 0 ? { traceCount: tab.file.layout.traceCount, version: tab.version } : undefined,
    async ({ traceCount }) => {
      // Neighbours come quickly even from a share, so the columns need not wait for the seeks.
      const start = Math.min(
        untrack(() => tab.navigator.traceIndex),
        traceCount - 1,
      );
      await probe({ start, count: Math.min(NEARBY_TRACES, traceCount - start), step: 1 });
      await probe(spreadProbe(traceCount));
    },
  );
}
