// Which files have an edit from an earlier run of it. Only their histories say so, which no kill can put out of step.
import type { BatchMark, SavedEdit } from '../../edit/history';
import { inEffect, type Member } from './members';

export interface EarlierRun {
  /** Of the latest run, if this one goes on with it. */
  id?: string;
  done: Set<Member>;
}

/**
 * A file has the edit if it is its last one, or if it is from a run over these same files that never reached them all.
 * With `again`, only such an unfinished run counts.
 */
export function earlierRun(
  members: readonly Member[],
  { request, scope }: Pick<BatchMark, 'request' | 'scope'>,
  again: boolean,
): EarlierRun {
  const reached = new Map<string, number>();
  for (const { batch } of members.flatMap(({ entries }) => entries))
    if (batch) reached.set(batch.id, (reached.get(batch.id) ?? 0) + 1);
  const isSame = (entry: SavedEdit | undefined): boolean => entry?.batch?.request === request;
  const latest = members
    .flatMap(inEffect)
    .filter(isSame)
    .reduce<SavedEdit | undefined>((last, entry) => (last && last.time > entry.time ? last : entry), undefined)?.batch;
  const unfinished = latest?.scope === scope && (reached.get(latest.id) ?? 0) < latest.files;
  const done = members.filter((member) => {
    const entries = inEffect(member);
    return (!again && isSame(entries.at(-1))) || (unfinished && entries.some(({ batch }) => batch?.id === latest.id));
  });
  return { id: unfinished ? latest.id : undefined, done: new Set(done) };
}
