export interface MenuItem {
  label: string;
  /** A failure is shown as a message. */
  action: () => unknown;
  /** The keys that do the same, as a hint. */
  keys?: string;
  disabled?: boolean;
  /** Set, either way, on an item that shows a state. */
  checked?: boolean;
  /** Draws a line above the item. */
  apart?: boolean;
}
