// Undo and redo for many files: one edit, and only where it was made.
import { UserError } from '../../../shared/errors';
import type { FileOutcome } from '../../../shared/protocol/batch-edit';
import { counted } from '../../../shared/wording';
import { nextStep, type SavedEdit } from '../../edit/history';
import { realPathAsync } from '../../io/real-path';
import type { Job } from '../../threads/job';
import { recover, stepHistory, verifyStep } from '../save/history-steps';
import { requireSettled, withWriter } from '../save/transaction';
import { inTurn, type Turns, type Verdict } from './in-turn';
import { membersOf, type Member } from './members';

/** Undo takes the edit that was made last among the files, and redo the one that was undone last. */
export async function stepFiles(
  job: Job,
  paths: readonly string[],
  action: 'undo' | 'redo',
  turns: Turns & { begun(operation: string): unknown },
): Promise<FileOutcome[]> {
  const members = await membersOf(paths);
  const timeOf = ({ time, steppedAt = time }: SavedEdit): string => (action === 'redo' ? steppedAt : time);
  const latest = members
    .flatMap(({ entries }) => nextStep(entries, action) ?? [])
    .reduce<SavedEdit | undefined>((last, entry) => (last && timeOf(last) > timeOf(entry) ? last : entry), undefined);
  if (!latest) throw new UserError(`there is nothing to ${action} in ${counted(members.length, 'file')}.`);
  const isPart = (entry: SavedEdit): boolean =>
    entry.undone === latest.undone && (latest.batch ? entry.batch?.id === latest.batch.id : entry === latest);

  const validate = async (member: Member): Promise<Verdict> => {
    const { path, entries, interrupted } = member;
    const entry = entries.find(isPart);
    // A run that was killed leaves one file half written, and that is a part of the edit too.
    const isOwnWrite = latest.batch !== undefined && interrupted?.entry.batch?.id === latest.batch.id;
    if (isOwnWrite && !turns.dryRun) await recover(job, path);
    if (!entry)
      return {
        state: 'unchanged',
        detail: nextStep(entries, action) ? 'not a part of this edit.' : `nothing to ${action}.`,
      };
    if (!isOwnWrite) requireSettled(member);
    const next = nextStep(entries, action);
    if (next !== entry) throw new UserError(`${action} "${next?.operation}" in this file first.`);
    if (!isOwnWrite || !turns.dryRun)
      await withWriter(await realPathAsync(path), (writer) => verifyStep(job, writer, action, entry.id));
    return {
      state: 'ready',
      detail: `${entry.traces > 0 ? counted(entry.traces, 'trace') : 'the file headers'}.`,
      write: (own) => stepHistory(own, path, action, entry.id),
    };
  };
  await turns.begun(latest.operation);
  return inTurn(job, members, validate, turns);
}
