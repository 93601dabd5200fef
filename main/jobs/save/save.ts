import os from 'node:os';
import { UserError } from '../../../shared/errors';
import type { Dataset } from '../../edit/dataset';
import { journalPath, type SavedEdit } from '../../edit/history';
import { JOURNAL_HEADER } from '../../edit/journal';
import * as disk from '../../io/disk';
import { describeFailure, errorCode } from '../../io/failures';
import { requireUnchanged } from '../../io/stamp';
import { UNSURE_LAYOUT_CODES } from '../../segy/detect/warnings';
import { withoutStore, type Source } from '../../segy/source';
import type { Job } from '../../threads/job';
import { editExtent, planEdits, type EditSummary } from './plan';
import { requireSettled, transact, withWriter, type Writer } from './transaction';

const LABELS_IN_HISTORY = 5;

/** A trace header edit under a wrong layout would land on samples. */
export function requireSureLayout(source: Source): void {
  const doubt = source.warnings.find(({ code }) => UNSURE_LAYOUT_CODES.includes(code));
  if (doubt)
    throw new UserError(
      `the file's layout is in doubt (${doubt.code}), so an edit might land on samples. Nothing was changed.`,
      'confirm',
    );
}

export function requireSureLayoutFor(dataset: Dataset): void {
  if (editExtent(dataset).ranges.length > 0) requireSureLayout(dataset.source);
}

function userName(): string {
  try {
    return os.userInfo().username;
  } catch {
    // A container's user may have no name.
    return process.env.USER ?? 'unknown';
  }
}

function describe({ operations }: Dataset): string {
  const labels = operations.map(({ label }) => label);
  return (
    labels.slice(0, LABELS_IN_HISTORY).join('; ') +
    (labels.length > LABELS_IN_HISTORY ? `; and ${labels.length - LABELS_IN_HISTORY} more` : '')
  );
}

async function writeJournal(
  job: Job,
  dataset: Dataset,
  { folder, permissions }: Writer,
  id: number,
): Promise<EditSummary & { journalBytes: number }> {
  const file = await disk.create(journalPath(folder, id), permissions);
  try {
    let journalBytes = 0;
    const append = async (bytes: Uint8Array): Promise<void> => {
      await disk.append(file, bytes);
      journalBytes += bytes.length;
    };
    await append(JOURNAL_HEADER);
    const summary = await planEdits(job, dataset, append);
    await disk.sync(file);
    await disk.syncFolder(folder);
    return { ...summary, journalBytes };
  } finally {
    await file.close();
  }
}

/** Writes the pending edits into the file as one transaction: validate, journal and sync, write and sync, mark done. */
export function saveEdits(
  job: Job,
  edited: Dataset,
  marks: Pick<SavedEdit, 'pendingId' | 'batch'> = {},
): Promise<EditSummary> {
  // The journal's old bytes must be the file's own.
  const dataset = { ...edited, source: withoutStore(edited.source) };
  const { path, stamp } = dataset.source;
  return withWriter(path, async (writer) => {
    const { history } = writer;
    requireSettled(writer);
    await requireUnchanged(path, stamp);
    const { journalBytes, ...summary } = await writeJournal(job, dataset, writer, history.nextId).catch(
      (error: unknown) => {
        throw errorCode(error)
          ? new UserError(`the journal could not be written: ${describeFailure(error).message} Nothing was changed.`)
          : error;
      },
    );
    if (journalBytes === JOURNAL_HEADER.length) return summary;
    await requireUnchanged(path, stamp);
    const entry = {
      id: history.nextId,
      time: new Date().toISOString(),
      user: userName(),
      operation: describe(dataset),
      traces: summary.changedTraces,
      undone: false,
      journalBytes,
      witness: await job.run('save.witness', dataset),
      ...marks,
    };
    const entries = [...history.entries.filter(({ undone }) => !undone), entry];
    await transact(job, writer, { action: 'save', entry }, { ...history, nextId: entry.id + 1, entries });
    return summary;
  });
}
