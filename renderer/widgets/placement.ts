const EDGE_PX = 4;

interface Size {
  width: number;
  height: number;
}

/** A point, or the box of a control. */
export interface Anchor {
  left: number;
  top: number;
  bottom: number;
}

/** Below the anchor if there is room, otherwise above it, and always inside the window. */
export function placeBeside(anchor: Anchor, size: Size, window: Size): { left: number; top: number } {
  const fitsBelow = anchor.bottom + size.height + EDGE_PX <= window.height;
  return {
    left: Math.max(EDGE_PX, Math.min(anchor.left, window.width - size.width - EDGE_PX)),
    top: Math.max(EDGE_PX, fitsBelow ? anchor.bottom : anchor.top - size.height),
  };
}

/** Shows an element that has the `popover` attribute. */
export function popUp(element: HTMLElement, anchor: Anchor): void {
  element.showPopover();
  const { left, top } = placeBeside(anchor, element.getBoundingClientRect(), {
    width: innerWidth,
    height: innerHeight,
  });
  Object.assign(element.style, { left: `${left}px`, top: `${top}px` });
}
