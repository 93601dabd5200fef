// These work on bytes alone, so they also serve a file that an edit has made unreadable.
import { UserError } from '../../../shared/errors';
import type { HistoryEntry } from '../../../shared/protocol/operations';
import {
  clearIntent,
  discardHistory,
  findHistoryFolder,
  nextStep,
  readHistory,
  readOpenIntent,
  writeHistory,
  type Intent,
  type SavedEdit,
} from '../../edit/history';
import { shareHistory } from '../../edit/history-folder';
import { realPathAsync } from '../../io/real-path';
import type { Job } from '../../threads/job';
import { withdrawCache } from './carry-cache';
import { requireSettled, rollBack, sidesOf, transact, verifyBytes, withWriter, type Writer } from './transaction';

export async function listHistory(filePath: string): Promise<HistoryEntry[]> {
  const { entries } = await readHistory(findHistoryFolder(await realPathAsync(filePath)));
  return entries.map(({ id, time, user, operation, traces, undone }) => ({
    id,
    time,
    user,
    operation,
    traces,
    undone,
  }));
}

/** The entry that a step would take, once the file is seen to hold its bytes. With `id`, it must be that one. */
export async function verifyStep(job: Job, writer: Writer, action: 'undo' | 'redo', id?: number): Promise<SavedEdit> {
  requireSettled(writer);
  const entry = nextStep(writer.history.entries, action);
  if (!entry) throw new UserError(`there is nothing to ${action}.`);
  if (id !== undefined && entry.id !== id) throw new UserError('it was edited meanwhile. Nothing was changed.');
  await verifyBytes(job, writer, { entry }, [sidesOf({ action }).from], 'New edits still work.');
  return entry;
}

export async function stepHistory(
  job: Job,
  filePath: string,
  action: 'undo' | 'redo',
  id?: number,
): Promise<HistoryEntry> {
  return withWriter(await realPathAsync(filePath), async (writer) => {
    const { history } = writer;
    const entry = await verifyStep(job, writer, action, id);
    const stepped = { ...entry, undone: action === 'undo', steppedAt: new Date().toISOString() };
    const entries = history.entries.map((other) => (other === entry ? stepped : other));
    await transact(job, writer, { action, entry }, { ...history, entries });
    return entry;
  });
}

/** Rolls an interrupted write back and returns it; undefined if there is none. `keep` leaves the file as it is instead. */
export async function recover(job: Job, filePath: string, keep = false): Promise<Intent | undefined> {
  const realPath = await realPathAsync(filePath);
  await shareHistory(realPath);
  if (!(await readOpenIntent(findHistoryFolder(realPath)))) return undefined;
  return withWriter(realPath, async (writer) => {
    const { interrupted } = writer;
    if (!interrupted) return undefined;
    if (keep) {
      await clearIntent(writer.folder);
    } else {
      await verifyBytes(
        job,
        writer,
        interrupted,
        ['before', 'after'],
        'If the file was restored by other means, "segysmith recover --keep" accepts it as it is.',
      );
      await withdrawCache(realPath);
      await rollBack(job, writer, interrupted);
    }
    return interrupted;
  });
}

/** Forgets all but the last `keep` edits that are in effect, and returns how many went. */
export async function pruneHistory(filePath: string, keep: number): Promise<number> {
  return withWriter(await realPathAsync(filePath), async (writer) => {
    const { history, folder } = writer;
    requireSettled(writer);
    const inEffect = history.entries.filter(({ undone }) => !undone).length;
    const entries = keep === 0 ? [] : history.entries.slice(Math.max(0, inEffect - keep));
    // An empty history of the user's own would go on hiding the shared one.
    if (writer.hiddenFolder && entries.length === 0) await discardHistory(folder);
    else if (entries.length < history.entries.length) await writeHistory(writer, { ...history, entries });
    return history.entries.length - entries.length;
  });
}
