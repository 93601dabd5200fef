import { flushSync, mount, unmount } from 'svelte';
import { messages } from '../state/messages.svelte';
import ContextMenu from './ContextMenu.svelte';
import type { MenuItem } from './menu-item';
import type { Anchor } from './placement';

export type { MenuItem };

let closeOpenMenu: (() => void) | undefined;

/** For `oncontextmenu`. A text box keeps the system's own menu. */
export function showContextMenu(event: MouseEvent, label: string, items: readonly MenuItem[]): void {
  if (isInTextBox(event) || items.length === 0) return;
  event.preventDefault();
  showMenuAt({ left: event.clientX, top: event.clientY, bottom: event.clientY }, label, items);
}

export function isInTextBox({ target }: Event): boolean {
  return (
    target instanceof Element && target.matches('textarea, input:not([type=checkbox], [type=radio], [type=range])')
  );
}

/** For a menu that a key opens, at an element's `getBoundingClientRect()`. */
export function showMenuAt(anchor: Anchor, label: string, items: readonly MenuItem[]): void {
  closeOpenMenu?.();
  const opener = document.activeElement;
  const close = (chosen?: MenuItem): void => {
    if (closeOpenMenu !== close) return;
    closeOpenMenu = undefined;
    // The focus goes back first, since an action may depend on it or move it on.
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    void unmount(menu);
    if (chosen) void messages.attempt(chosen.action);
  };
  closeOpenMenu = close;
  // All that lies outside a modal dialog is inert.
  const target = opener?.closest('dialog') ?? document.body;
  const menu = mount(ContextMenu, { target, props: { anchor, label, items, close } });
  flushSync();
}
