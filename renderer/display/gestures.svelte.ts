// The mouse and the keyboard on the seismic picture.
import { panned, placeOf, type Point, type Viewport } from '../../shared/display/viewport';
import type { Tab } from '../state/tab.svelte';

const CLICK_PX = 4;
const ZOOM_PER_WHEEL_PX = 0.002;
const WHEEL_LINE_PX = 33;
const KEY_PAN = 0.15;
const KEY_ZOOM = 1.4;

function pointOf(event: MouseEvent): Point {
  const { left, top, width, height } = (event.currentTarget as HTMLElement).getBoundingClientRect();
  return { x: (event.clientX - left) / width, y: (event.clientY - top) / height };
}

export class Gestures {
  /** The box being dragged out. */
  band = $state.raw<Viewport>();
  private drag:
    { from: Point; pixel: Point; viewport: Viewport; tool: Tab['display']['tool']; moved: boolean } | undefined;

  constructor(private readonly tab: Tab) {}

  readonly onpointerdown = (event: PointerEvent): void => {
    const { viewport, tool } = this.tab.display;
    if (!viewport || event.button > 1) return;
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    this.drag = {
      from: pointOf(event),
      pixel: { x: event.clientX, y: event.clientY },
      viewport,
      tool: event.shiftKey ? 'zoom' : event.button === 1 ? 'pan' : tool,
      moved: false,
    };
  };

  readonly onpointermove = (event: PointerEvent): void => {
    const { display } = this.tab;
    const { drag } = this;
    const point = pointOf(event);
    display.hover = point;
    if (!drag) return;
    drag.moved ||= Math.hypot(event.clientX - drag.pixel.x, event.clientY - drag.pixel.y) > CLICK_PX;
    if (!drag.moved) return;
    if (drag.tool === 'pan') return display.move(panned(drag.viewport, drag.from.x - point.x, drag.from.y - point.y));
    const [a, b] = [drag.from, point].map((corner) => placeOf(drag.viewport, corner));
    this.band = {
      left: Math.min(a.across, b.across),
      right: Math.max(a.across, b.across),
      topMs: Math.min(a.timeMs, b.timeMs),
      bottomMs: Math.max(a.timeMs, b.timeMs),
    };
  };

  readonly onpointerup = (event: PointerEvent): void => {
    const { display, navigator } = this.tab;
    const { drag, band } = this;
    this.onpointercancel();
    const clicked = drag && !drag.moved && display.sampleAt(pointOf(event));
    if (clicked) navigator.select(clicked.position, event.shiftKey);
    if (!drag || !band) return;
    if (drag.tool === 'zoom') display.move(band);
    else [display.box, this.tab.panel] = [band, 'Spectrum'];
    display.tool = 'pan';
  };

  readonly onpointercancel = (): void => {
    this.drag = this.band = undefined;
  };

  readonly onpointerleave = (): void => {
    this.tab.display.hover = undefined;
  };

  readonly ondblclick = (): void => this.tab.display.fit();

  /** Shift zooms across only, and Alt in time only. */
  readonly onwheel = (event: WheelEvent): void => {
    event.preventDefault();
    const { display } = this.tab;
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PX;
    if (!event.shiftKey && Math.abs(event.deltaX) > Math.abs(event.deltaY))
      return display.pan((event.deltaX * unit) / display.size.width, 0);
    const factor = Math.exp((event.deltaY || event.deltaX) * unit * ZOOM_PER_WHEEL_PX);
    const { x, y } = pointOf(event);
    display.zoom(event.altKey ? 1 : factor, event.shiftKey ? 1 : factor, x, y);
  };

  readonly onkeydown = (event: KeyboardEvent): void => {
    const { display, navigator } = this.tab;
    const across = Number(event.key === 'ArrowRight') - Number(event.key === 'ArrowLeft');
    const down = Number(event.key === 'ArrowDown') - Number(event.key === 'ArrowUp');
    const arrow = across !== 0 || down !== 0;
    if (arrow && event.shiftKey) display.zoom(KEY_ZOOM ** -across, KEY_ZOOM ** -down);
    else if (arrow && (event.ctrlKey || event.metaKey)) navigator.select(navigator.cursor + across);
    else if (arrow) display.pan(across * KEY_PAN, down * KEY_PAN);
    else if ((event.key === 'PageDown' || event.key === 'PageUp') && !event.altKey)
      display.scroll(event.key === 'PageDown' ? 1 : -1);
    else if (event.key === 'Home' || event.key === 'End') navigator.select(event.key === 'Home' ? 0 : Infinity);
    else if (event.key === 'Escape' && (display.tool !== 'pan' || display.box))
      [display.tool, display.box] = ['pan', undefined];
    else return;
    event.preventDefault();
  };
}
