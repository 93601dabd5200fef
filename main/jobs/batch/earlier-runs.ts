// Which files have an edit from an earlier run of it. Only their histories say so, which no kill can put out of step.
import type { BatchMark, SavedEdit } from '../../edit/history';
import { inEffect, type Member } from './members';

export interface EarlierRun {
  /** Of the latest run, if this one goes on with it. */
  id?: string;
  /** How many files that run reached. */
  reached: number;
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
  const isSame = (entry: SavedEdit | undefined): boolean => entry?.batch?.request === request;
  const latest = members
    .flatMap(inEffect)
    .filter(isSame)
    .reduce<SavedEdit | undefined>((last, entry) => (last && last.time > entry.time ? last : entry), undefined)?.batch;
  const reached = members.filter(({ entries }) => entries.some(({ batch }) => batch && batch.id === latest?.id)).length;
  const unfinished = latest?.scope === scope && reached < latest.files;
  const done = members.filter((member) => {
    const entries = inEffect(member);
    return (!again && isSame(entries.at(-1))) || (unfinished && entries.some(({ batch }) => batch?.id === latest.id));
  });
  return { ...(unfinished ? { id: latest.id, reached } : { reached: 0 }), done: new Set(done) };
}
