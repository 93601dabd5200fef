// A cube's three directions, which all pass through the selected trace.
import { usageError } from '../../shared/errors';
import type { Arrangement } from '../navigation/wish';
import type { Tab } from '../state/tab.svelte';

export type Direction = 'inline' | 'crossline';

/** The fields that hold the lines. Undefined for no cube, and for lines at bytes that no field has. */
export function lineFields({ survey, fields }: Tab): Record<Direction, string> | undefined {
  const grid = survey.value?.grid;
  const [inline, crossline] = [grid?.inlineField, grid?.crosslineField].map((name) => fields.find(name)?.name);
  return inline && crossline ? { inline, crossline } : undefined;
}

/** The kind of line that is on show, if any. */
export function directionOf(tab: Tab): Direction | undefined {
  const { gathering, key } = tab.navigator;
  const names = lineFields(tab);
  if (!gathering || tab.slicer.active) return undefined;
  return (['inline', 'crossline'] as const).find((direction) => names?.[direction] === key);
}

/** Gives the picture's place back to the traces. */
export async function showTraces(tab: Tab, change: Partial<Arrangement>): Promise<void> {
  await tab.navigator.arrange(change);
  tab.slicer.active = false;
}

export async function showLine(tab: Tab, direction: Direction): Promise<void> {
  const key = lineFields(tab)?.[direction];
  if (!key)
    throw usageError('no inline and crossline numbers were found. Name them under Edit, Inline and crossline bytes.');
  await showTraces(tab, { gathering: true, key });
}
