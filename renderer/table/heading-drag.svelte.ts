import { columnsOf, moveColumn, resizeColumn } from './columns';
import type { Tab } from '../state/tab.svelte';

/** A press that moves less than this is a click. */
const SLACK_PX = 5;

/** A press on a heading or on its edge, from the button's going down to its release. */
export class HeadingDrag {
  /** While a heading is carried: how many columns lie before the place where it would drop. */
  gap = $state<number>();
  private press: { name: string; x: number; widthPx?: number } | undefined;

  constructor(
    private readonly tab: Tab,
    private readonly clicked: (name: string, event: PointerEvent) => void,
  ) {}

  begin(event: PointerEvent, name: string): void {
    if (event.button !== 0) return;
    const [heading, target] = [event.currentTarget as HTMLElement, event.target as HTMLElement];
    const widthPx = 'edge' in target.dataset ? heading.offsetWidth : undefined;
    this.press = { name, x: event.clientX, widthPx };
    (widthPx === undefined ? heading : target).setPointerCapture(event.pointerId);
  }

  move({ clientX, currentTarget }: PointerEvent): void {
    if (!this.press) return;
    const { name, x, widthPx } = this.press;
    if (widthPx !== undefined) return resizeColumn(name, widthPx + clientX - x);
    if (this.gap === undefined && Math.abs(clientX - x) < SLACK_PX) return;
    const headings = (currentTarget as HTMLElement).parentElement?.querySelectorAll('[data-heading]') ?? [];
    const boxes = [...headings].map((heading) => heading.getBoundingClientRect());
    this.gap = boxes.filter(({ left, width }) => left + width / 2 < clientX).length;
  }

  end(event: PointerEvent): void {
    const { press, gap } = this;
    this.cancel();
    if (!press || press.widthPx !== undefined || !columnsOf(this.tab).includes(press.name)) return;
    if (gap === undefined) this.clicked(press.name, event);
    else moveColumn(this.tab, press.name, gap);
  }

  cancel(): void {
    this.press = this.gap = undefined;
  }
}
