import { clamp } from '../../shared/ranges';
import type { FileContext } from '../state/file-context';
import { messages } from '../state/messages.svelte';
import { typing } from '../state/typing';
import type { Shown } from './wish';

/** The traces on show, and which of them are selected. */
export class Cursor {
  shown = $state.raw<Shown>();
  /** The selected trace's position in the view, and the other end of a selected range. */
  cursor = $state(0);
  anchor = $state(0);
  traceIndex = $state(0);
  readonly view = $derived(this.shown?.view);
  readonly count = $derived(this.view?.count ?? 0);
  readonly selection = $derived({
    start: Math.min(this.cursor, this.anchor),
    count: Math.abs(this.cursor - this.anchor) + 1,
  });
  /** Settles when `traceIndex` has caught up with the cursor. */
  private selecting: Promise<void> | undefined;

  constructor(protected readonly tab: FileContext) {}

  select(position: number, extend = false): void {
    const { view } = this;
    if (!view || view.count === 0) return;
    const cursor = (this.cursor = clamp(position, 0, view.count - 1));
    if (!extend) this.anchor = cursor;
    if (view.firstTrace !== undefined) return void (this.traceIndex = view.firstTrace + cursor);
    this.selecting = messages.attempt(async () => {
      const [traceIndex] = await this.tracesAt(cursor, 1);
      if (this.view === view && this.cursor === cursor) this.traceIndex = traceIndex;
    }, this.tab.id);
  }

  async tracesAt(start: number, count: number): Promise<Float64Array> {
    const { app, id: file } = this.tab;
    const view = this.view?.id ?? 0;
    return (await app.ask('rows', { file, view, start, count, step: 1, fields: [], scaled: false })).traces;
  }

  /** -1 if the view does not have the trace. */
  protected positionOf(trace: number, view: number): Promise<number> {
    return this.tab.app.ask('locate', { file: this.tab.id, view, trace });
  }

  /** The same for the selected trace. The user may be moving the cursor meanwhile, or typing in its cell. */
  protected async positionOfSelected(view: number, signal: AbortSignal): Promise<number> {
    for (;;) {
      await typing.closed();
      const { cursor } = this;
      await this.selecting;
      const position = await this.positionOf(this.traceIndex, view);
      signal.throwIfAborted();
      if (cursor === this.cursor && !typing.isOpen) return position;
    }
  }
}
