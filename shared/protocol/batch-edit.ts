// One edit for many files: what became of each.
import { counted } from '../wording';
import type { Change } from './operations';

export interface FileOutcome {
  path: string;
  /**
   * `ready` would be changed, and has not been. `already` has the edit from an earlier run. `refused` cannot take it,
   * which stops all, and `failed` was left as it was when its turn came.
   */
  state: 'ready' | 'changed' | 'unchanged' | 'already' | 'refused' | 'failed';
  /** What changes, or why not. */
  detail: string;
  /** What was matched, and any warnings. */
  notes?: string[];
  /** The first few, for the first file that has any. */
  changes?: Change[];
  /** Whether `force` would lift a refusal. */
  forceable?: boolean;
}

export function describeOutcome({ state, detail }: FileOutcome): string {
  return { ready: `would change ${detail}`, changed: `changed ${detail}` }[state as string] ?? detail;
}

export function summariseOutcomes(outcomes: readonly FileOutcome[]): string {
  const count = (...states: FileOutcome['state'][]): number =>
    outcomes.filter(({ state }) => states.includes(state)).length;
  const files = (...states: FileOutcome['state'][]): string => counted(count(...states), 'file');
  const of = `of ${counted(outcomes.length, 'file')}`;
  const before = count('already') > 0 ? ` ${files('already')} had it already.` : '';
  if (count('refused') > 0) return `${count('refused')} ${of} cannot take this. Nothing was changed.`;
  if (count('failed') > 0)
    return `Done: ${files('changed', 'already')}. Not done: ${files('failed', 'ready')}. Run the same again to finish.`;
  if (count('ready') > 0) return `Would change ${count('ready')} ${of}.${before} Nothing was written.`;
  return `Changed ${count('changed')} ${of}.${before}`;
}
