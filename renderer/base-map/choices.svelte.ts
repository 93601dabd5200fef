import type { Point } from '../../shared/geo/box';
import type { MapContent, PointKind } from '../../shared/protocol/map';
import type { Tab } from '../state/tab.svelte';
import type { Camera } from './projection';

/** No field can have this name. */
export const FOLD = '#fold';

/** What a tab's map keeps while its panel is away. */
export class MapChoices {
  /** `home` is where the survey's middle was when the camera was set. */
  camera = $state.raw<Camera & { home: Point }>();
  /** A field's name, `FOLD`, or empty. */
  colourBy = $state('');
  /** A trace has one value but several points, so a colour is shown at one kind of them. */
  colourAt = $state<PointKind>('midpoints');
  hidden = $state.raw<PointKind[]>([]);
  /** Whether the saved positions are drawn under the edited ones. Until the user says, they are if they are near. */
  showsBefore = $state<boolean>();
  /** How often the user has asked for every header. */
  scans = $state(0);
  scanning = $state(false);
  readonly answers: Partial<Record<'whole' | 'part' | 'before', { name: string; content: MapContent }>> = {};
}

const kept = new WeakMap<Tab, MapChoices>();

export function choicesOf(tab: Tab): MapChoices {
  const choices = kept.get(tab) ?? new MapChoices();
  kept.set(tab, choices);
  return choices;
}
