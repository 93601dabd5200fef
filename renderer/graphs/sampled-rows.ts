import type { Request, Rows } from '../../shared/protocol/protocol';
import { Resource } from '../state/resource.svelte';
import type { Tab } from '../state/tab.svelte';

/** Every trace is a seek, so a view that has to be thinned anyway is thinned further. */
const MOST_TRACES = { whole: 10_000, thinned: 2000 };

/** Some fields of a view, in evenly spread traces if it has too many. */
export function sampledRows(
  tab: () => Tab,
  wanted: () => { view: number; count: number; fields: string[]; scaled: boolean } | undefined,
): Resource<{ request: Request<'rows'>; version: string }, Rows> {
  return new Resource(
    () => {
      const { view, count = 0, fields = [], scaled = false } = wanted() ?? {};
      // An odd step seldom keeps time with the number of channels, which would show one channel only.
      const step = count <= MOST_TRACES.whole ? 1 : 2 * Math.ceil(count / MOST_TRACES.thinned / 2) + 1;
      return view === undefined
        ? undefined
        : {
            request: { file: tab().id, view, start: 0, count: Math.ceil(count / step), step, fields, scaled },
            version: tab().version,
          };
    },
    ({ request }) => tab().app.ask('rows', request),
  );
}
