// The shape of every batch: all files are validated, and only then is each written, as a transaction of its own.
import { isFailure } from '../../../shared/errors';
import type { FileOutcome } from '../../../shared/protocol/batch-edit';
import { aboutFile, describeFailure } from '../../io/failures';
import type { Job } from '../../threads/job';
import type { Member } from './members';

/** `write` is there for a file that is ready. */
export type Verdict = Omit<FileOutcome, 'path'> & { write?: (job: Job, readyFiles: number) => Promise<unknown> };

export interface Turns {
  dryRun?: boolean;
  /** Throws for a file that the front end will not have written. */
  admit?(path: string): Promise<void>;
  /** Hears of each file as soon as it is written, so that a kill loses no more than one line of the report. */
  written?(outcome: FileOutcome): unknown;
  /** Runs a file's write, for a front end that has the file open. */
  writing?(path: string, write: (job: Job) => Promise<unknown>): Promise<unknown>;
}

function refusal(state: FileOutcome['state'], path: string, error: unknown): FileOutcome {
  const { kind, message } = describeFailure(error);
  const detail = message.replace(`${path}: `, '').replace(/ Nothing was changed\./, '');
  return { path, state, detail, ...(kind === 'confirm' && { forceable: true }) };
}

export async function inTurn(
  job: Job,
  members: readonly Member[],
  validate: (member: Member) => Promise<Verdict>,
  { dryRun, admit, written, writing = (_path, write) => write(job) }: Turns,
): Promise<FileOutcome[]> {
  const outcomes: FileOutcome[] = [];
  const writes: Verdict['write'][] = [];
  const errors: unknown[] = [];
  for (const member of members) {
    job.control.throwIfCancelled();
    try {
      await admit?.(member.path);
      if (member.error) throw member.error;
      const { write, ...verdict } = await validate(member);
      writes[outcomes.length] = write;
      outcomes.push({ path: member.path, ...verdict });
    } catch (error) {
      if (isFailure(error, 'cancelled')) throw error;
      errors.push(error);
      outcomes.push(refusal(isFailure(error, 'unmatched') ? 'unchanged' : 'refused', member.path, error));
    }
  }
  // What every file says alike is a fault of the request.
  if (
    errors.length === members.length &&
    errors.every((error) => isFailure(error, 'unmatched') || isFailure(error, 'usage'))
  )
    throw aboutFile(members[0].path, errors[0]);
  if (dryRun || outcomes.some(({ state }) => state === 'refused')) return outcomes;
  const readyFiles = writes.filter(Boolean).length;
  for (const [at, outcome] of outcomes.entries()) {
    const write = writes[at];
    if (!write) continue;
    try {
      job.control.throwIfCancelled();
      await writing(outcome.path, (own) => write(own, readyFiles));
    } catch (error) {
      // What stopped this file, a full disk or Cancel, would stop the next.
      outcomes[at] = refusal('failed', outcome.path, error);
      break;
    }
    outcome.state = 'changed';
    await written?.(outcome);
  }
  return outcomes;
}
