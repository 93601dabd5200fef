// Where the traces were, under unsaved edits that move them.
import type { Box } from '../../shared/geo/box';
import type { MapContent, PointKind } from '../../shared/protocol/map';
import { extentOf, surveyLayers, type Layer } from './layers';

/** Past this, a view of both would leave the survey a speck. */
const MOST_WIDENING = 5;
const UNIT_NAMES = { degrees: 'angles', length: 'lengths', lines: 'no positions' };

export interface Before {
  /** Around the old positions and the new. Undefined where one map cannot show both. */
  both?: Box;
  near: boolean;
  label: string;
}

function sizeOf([left, bottom, right, top]: Box): number {
  return Math.max(right - left, top - bottom);
}

export function compareMaps(before: MapContent, after: MapContent): Before {
  const [old, now] = [extentOf(before), extentOf(after)];
  if (!old || !before.units) return { near: false, label: 'Before the edits: no positions' };
  if (!now || before.units !== after.units)
    return { near: false, label: `Before the edits: ${UNIT_NAMES[before.units]}` };
  const both = now.map((edge, side) => (side < 2 ? Math.min : Math.max)(edge, old[side])) as Box;
  const near = sizeOf(both) <= MOST_WIDENING * sizeOf(now);
  return { both, near, label: near ? 'Before the edits' : 'Before the edits (far off)' };
}

export function beforeLayers(before: MapContent, hidden: readonly PointKind[]): Layer[] {
  return surveyLayers(before, hidden, false).map((layer) => ({ ...layer, colour: 'muted', opacity: 0.5 }));
}
