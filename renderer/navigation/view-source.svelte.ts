import type { View } from '../../shared/protocol/protocol';
import { withIndexIfAgreed } from '../scans/consent';
import type { FileContext } from '../state/file-context';
import type { Place } from './steps';
import type { Arrangement, Shown } from './wish';

const READ_AHEAD_TRACES = 20_000;

/** Fetches views, and the gather that the next step will probably show while the user looks at this one. */
export class ViewSource {
  ahead = $state.raw<{ name: string; view: View }>();

  constructor(private readonly tab: FileContext) {}

  async fetch(arrangement: Arrangement, at: Place, signal: AbortSignal): Promise<Shown> {
    const { tab, ahead } = this;
    const { request, name } = this.requestFor(arrangement, at);
    const asked = { arrangement, scaled: request.scaled, version: tab.version, indexed: tab.file.indexed };
    const ask = (quick: boolean): Promise<View> => tab.app.ask('view', { ...request, quick });
    const view =
      ahead?.name === name
        ? ahead.view
        : await withIndexIfAgreed(tab, describeScan(arrangement), ask, () => !signal.aborted);
    signal.throwIfAborted();
    return { ...asked, view };
  }

  /** Goes on in the direction that led from one view to the next. */
  readAhead(before: View | undefined, { view, arrangement }: Shown, isCurrent: () => boolean): void {
    const { ordinal = NaN, total = 0 } = view.gather?.place ?? {};
    const next = ordinal + (ordinal < (before?.gather?.place?.ordinal ?? 0) ? -1 : 1);
    this.ahead = undefined;
    if (!(next >= 0 && next < total) || view.count > READ_AHEAD_TRACES) return;
    const { request, name } = this.requestFor(arrangement, { ordinal: next });
    // If this fails, the step itself will say why.
    this.tab.app.ask('view', { ...request, quick: true }).then(
      (found) => isCurrent() && (this.ahead = { name, view: found }),
      () => undefined,
    );
  }

  private requestFor({ gathering, key, where, sort }: Arrangement, at: Place) {
    const { app, id: file, version } = this.tab;
    const { scaled } = app.preferences;
    const request = { file, key: gathering ? key : undefined, where, sort: sort ? [sort] : [], scaled, at };
    return { request, name: JSON.stringify([request, version]) };
  }
}

function describeScan({ gathering, key, where }: Arrangement): string {
  if (gathering) return `Finding these gathers by ${key}`;
  return where === undefined ? 'Sorting' : 'Filtering';
}
