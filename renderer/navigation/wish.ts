// What the user has asked to see, as data.
import type { SortKey } from '../../shared/expression/selection';
import type { FieldSet } from '../../shared/format/field-set';
import type { View } from '../../shared/protocol/protocol';
import type { Place } from './steps';

export interface Arrangement {
  gathering: boolean;
  /** Empty until one has been proposed or chosen. */
  key: string;
  sort?: SortKey;
  where?: string;
}

export const UNARRANGED: Arrangement = { gathering: false, key: '' };

export type Goal =
  /** Where the file opens. */
  | { kind: 'start' }
  /** The middle of the gather at the middle of the file. */
  | { kind: 'middle' }
  /** The same traces, read again. */
  | { kind: 'same' }
  /** The selected trace, in a new arrangement. */
  | { kind: 'rearranged' }
  /** A trace, even if the filter hides it. */
  | { kind: 'trace'; trace: number }
  /** The gather nearest a value that was typed. */
  | { kind: 'value'; value: number }
  | { kind: 'place'; at: Place };

export interface Wish {
  arrangement: Arrangement;
  /** Undefined once it is on show. */
  goal?: Goal;
  /** Steps to take after that: from the gather that is then on show, or from a slider's place. */
  onward?: { from?: Place; steps: number };
}

/** A view, and all that it was fetched for. */
export interface Shown {
  view: View;
  arrangement: Arrangement;
  scaled: boolean;
  version: string;
  /** How many indexes the file had. */
  indexed: number;
}

/** Where a goal lies. A gather is read again by its value, unless that no longer means the same. */
export function placeOfGoal(goal: Goal, traceIndex: number, shown: Shown | undefined, scaled: boolean): Place {
  if (goal.kind === 'place') return goal.at;
  if (goal.kind === 'value') return { value: goal.value };
  if (goal.kind === 'trace') return { trace: goal.trace };
  const gather = shown?.view.gather;
  return goal.kind === 'same' && gather && !gather.run && shown.scaled === scaled && !Number.isNaN(gather.value)
    ? { value: gather.value, near: gather.sought?.firstTrace ?? traceIndex }
    : { trace: traceIndex };
}

/** A custom field may have been removed. */
export function withKnownFields(arrangement: Arrangement, fields: FieldSet): Arrangement {
  const { key, sort } = arrangement;
  const [hasKey, hasSort] = [key === '' || fields.find(key), !sort || fields.find(sort.field)];
  if (hasKey && hasSort) return arrangement;
  return { ...arrangement, ...(!hasKey && UNARRANGED), ...(!hasSort && { sort: undefined }) };
}
