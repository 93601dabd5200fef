// Selecting rows as a file manager does.

export interface Selection {
  ids: ReadonlySet<string>;
  /** The row that the keys move from. */
  current?: string;
  /** Where a range starts. */
  anchor?: string;
}

export interface Modifiers {
  ctrlKey: boolean;
  metaKey: boolean;
  shiftKey: boolean;
}

export const NOTHING: Selection = { ids: new Set() };

export function only(id: string): Selection {
  return { ids: new Set([id]), current: id, anchor: id };
}

export function toggled({ ids }: Selection, id: string): Selection {
  const others = new Set(ids);
  if (!others.delete(id)) others.add(id);
  return { ids: others, current: id, anchor: id };
}

/** `order` is the rows as they are shown. */
export function clicked(selection: Selection, order: readonly string[], id: string, keys: Modifiers): Selection {
  const adds = keys.ctrlKey || keys.metaKey;
  const from = keys.shiftKey ? order.indexOf(selection.anchor ?? order[0]) : -1;
  if (from < 0) return adds ? toggled(selection, id) : only(id);
  const to = order.indexOf(id);
  const range = order.slice(Math.min(from, to), Math.max(from, to) + 1);
  return { ids: new Set([...(adds ? selection.ids : []), ...range]), current: id, anchor: order[from] };
}

/** Undefined for a key that does nothing to a selection. */
export function pressed(
  selection: Selection,
  order: readonly string[],
  keys: Modifiers & { key: string },
  pageRows: number,
): Selection | undefined {
  const { key, shiftKey } = keys;
  const adds = keys.ctrlKey || keys.metaKey;
  if (order.length === 0) return undefined;
  if (adds && key.toLowerCase() === 'a') return { ...selection, ids: new Set(order) };
  const at = order.indexOf(selection.current ?? '');
  if (key === 'Escape') return selection.ids.size > 0 ? { ...selection, ids: NOTHING.ids } : undefined;
  if (key === ' ') return clicked(selection, order, order[Math.max(0, at)], keys);
  const steps: Partial<Record<string, number>> = {
    ...{ ArrowUp: -1, ArrowDown: 1, PageUp: -pageRows, PageDown: pageRows },
    ...{ Home: -Infinity, End: Infinity },
  };
  const step = steps[key];
  if (step === undefined) return undefined;
  const id = order[Math.max(0, Math.min(order.length - 1, at + step))];
  return adds && !shiftKey ? { ...selection, current: id } : clicked(selection, order, id, keys);
}
