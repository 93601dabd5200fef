// Moves a file from one side of a journal to the other, all or nothing.
import { cancelledError, isFailure, UserError } from '../../../shared/errors';
import type { Span } from '../../../shared/format/field';
import { formatCount } from '../../../shared/wording';
import {
  clearIntent,
  journalPath,
  readHistory,
  readOpenIntent,
  removeLeftovers,
  writeHistory,
  writeIntent,
  type History,
  type Intent,
} from '../../edit/history';
import { withHistoryLock, type HistoryPlace } from '../../edit/history-folder';
import { framesOf, type FramePlace } from '../../edit/journal';
import { mergeSpans, type Side } from '../../edit/records';
import * as disk from '../../io/disk';
import { describeFailure } from '../../io/failures';
import fsp from '../../io/fs-promises';
import { backendFor } from '../../io/mapped-backend';
import { inodeOf } from '../../io/stamp';
import { isWritable } from '../../segy/open';
import type { Job } from '../../threads/job';
import type { TaskInput } from '../../threads/tasks';
import { restoreCache, withdrawCache, type Withdrawn } from './carry-cache';
import type { Target } from './save-tasks';

/** A file that this process alone may write, for as long as `withWriter`'s work runs. */
export interface Writer extends HistoryPlace {
  target: Target;
  history: History;
  interrupted: Intent | undefined;
  sync(): Promise<void>;
}

export function requireWritable(filePath: string): void {
  if (!isWritable(filePath))
    throw new UserError('the file is read-only. Make it writable, or edit a copy. Nothing was changed.');
}

export async function withWriter<T>(filePath: string, work: (writer: Writer) => Promise<T>): Promise<T> {
  requireWritable(filePath);
  return withHistoryLock(filePath, async (place) => {
    const { folder } = place;
    // Opened before any write, because a sync reports only the failures that came after its descriptor.
    const file = await fsp.open(filePath, 'r+');
    try {
      const inode = inodeOf(await file.stat({ bigint: true }));
      const target = { path: filePath, inode, backend: backendFor(file.fd).name };
      const sync = async (): Promise<void> => {
        // Not every system moves the time on a mapped write, and other programs go by it. Only the owner may set it.
        await file.utimes(new Date(), new Date()).catch(() => undefined);
        await disk.sync(file);
      };
      return await work({
        ...place,
        target,
        history: await readHistory(folder),
        interrupted: await readOpenIntent(folder),
        sync,
      });
    } finally {
      // All that was written has been synced, and what stays is harmless: the next writer tries again.
      await file.close().catch(() => undefined);
      await removeLeftovers(folder).catch(() => undefined);
    }
  });
}

export function requireSettled({ interrupted }: { interrupted?: Intent }): void {
  if (interrupted)
    throw new UserError(
      `an earlier ${interrupted.action} was interrupted. Roll it back first with "segysmith recover". Nothing was changed.`,
    );
}

export function sidesOf({ action }: Pick<Intent, 'action'>): { from: Side; to: Side } {
  return action === 'undo' ? { from: 'after', to: 'before' } : { from: 'before', to: 'after' };
}

async function* frames(
  job: Job,
  phase: string,
  folder: string,
  { entry }: Pick<Intent, 'entry'>,
  until = Infinity,
): AsyncGenerator<FramePlace> {
  for await (const frame of framesOf(journalPath(folder, entry.id), entry.journalBytes)) {
    if (frame.position >= until) return;
    job.report({ phase, done: frame.position, total: Math.min(until, entry.journalBytes), unitBytes: 0 });
    yield frame;
  }
}

/** Reads the whole journal, and refuses if the file holds a byte that belongs to none of the allowed sides. */
export async function verifyBytes(
  job: Job,
  { target, folder }: Writer,
  intent: Pick<Intent, 'entry'>,
  allowed: Side[],
  advice: string,
): Promise<void> {
  const { witness, operation } = intent.entry;
  if (witness && !(await job.run('save.isSameFile', { path: target.path, witness }))) {
    throw new UserError(
      `this is not the file that "${operation}" was made in: another has taken its name, or another program has changed its size or much of its content. Nothing was changed. ${advice}`,
    );
  }
  for await (const offset of job.map('save.verify', frames(job, 'Verifying', folder, intent), (frame) => ({
    target,
    frame,
    allowed,
  }))) {
    if (offset === undefined) continue;
    throw new UserError(
      `another program has changed bytes that "${intent.entry.operation}" covers, the first at byte ${formatCount(offset + 1)}. Nothing was changed. ${advice}`,
    );
  }
}

/** Puts back the side that an intent started from, in the journal's frames below `until`. */
export async function rollBack(job: Job, writer: Writer, intent: Intent, until?: number): Promise<void> {
  const { target, folder } = writer;
  const steady = job.uncancellable();
  await steady.each('save.restore', frames(steady, 'Rolling back', folder, intent, until), (frame) => ({
    target,
    frame,
    side: sidesOf(intent).from,
  }));
  await writer.sync();
  await clearIntent(folder);
}

/** The journal must be durable already. `next` is the history once the write is complete. */
export async function transact(
  job: Job,
  writer: Writer,
  step: Omit<Intent, 'generation'>,
  next: History,
): Promise<void> {
  const { target, folder, hiddenFolder, history } = writer;
  if (hiddenFolder && step.action === 'save') {
    throw new UserError(
      `it has two histories: yours in ${folder}, and a shared one in ${hiddenFolder}. Undo what you need of yours, then drop it with "segysmith history --prune --keep 0". Nothing was changed.`,
    );
  }
  const intent = { ...step, generation: history.generation };
  const { witness } = step.entry;
  const cache = await withdrawCache(target.path);
  let written: Span[] = [];
  let begun = 0;
  try {
    await writeIntent(writer, intent);
    const inputOf = (frame: FramePlace): TaskInput<'save.write'> => {
      begun = frame.position + frame.length;
      return { target, frame, side: sidesOf(intent).to };
    };
    for await (const { firstOffset, spans } of job.map('save.write', frames(job, 'Writing', folder, intent), inputOf))
      if (firstOffset !== witness?.fileHeader?.offset) written = mergeSpans([...written, ...spans]);
    job.report({ phase: 'Syncing', done: 0, total: 0, unitBytes: 0 });
    await writer.sync();
    job.control.throwIfCancelled();
    await writeHistory(writer, next);
  } catch (error) {
    // The history's rename may have gone through before the failure. The file is then wholly new.
    if ((await readHistory(folder)).generation === history.generation)
      throw await abandon(job, writer, intent, begun, error, cache);
  }
  // An intent that stays is harmless, since its generation is past.
  await clearIntent(folder).catch(() => undefined);
  await restoreCache(job, cache, {
    step: { journalPath: journalPath(folder, step.entry.id), journalBytes: step.entry.journalBytes, ...sidesOf(step) },
    writing: { spans: written, places: witness?.places ?? 'unknown' },
  });
}

async function abandon(
  job: Job,
  writer: Writer,
  intent: Intent,
  begun: number,
  error: unknown,
  cache: Withdrawn,
): Promise<UserError> {
  const cause = describeFailure(error).message;
  try {
    await rollBack(job, writer, intent, begun);
  } catch (second) {
    return new UserError(
      `${cause} Rolling back failed too: ${describeFailure(second).message} Run "segysmith recover" to restore the file.`,
    );
  }
  await restoreCache(job, cache);
  return isFailure(error, 'cancelled')
    ? cancelledError()
    : new UserError(`${cause} The ${intent.action} was rolled back, so nothing was changed.`);
}
