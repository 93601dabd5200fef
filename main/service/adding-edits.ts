// An operation becomes pending after a preview of its first traces, and is checked in full in the background.
import { isFailure, messageOf } from '../../shared/errors';
import type { Operation } from '../../shared/protocol/operations';
import type { EditPreview } from '../../shared/protocol/protocol';
import { countTraces } from '../../shared/ranges';
import type { Dataset } from '../edit/dataset';
import { startOfEdit, type Leading } from '../edit/joined';
import { compileOverlay } from '../edit/overlay';
import { describeRemarks, mergeProblems, throwProblems, type ProblemSummary } from '../edit/problems';
import { fileHeaderChanges } from '../jobs/save/plan';
import { requireSureLayout } from '../jobs/save/save';
import { requireWritable } from '../jobs/save/transaction';
import { allTraces, chunksOf, chunkTraces, trackedChunks } from '../survey/select/chunks';
import { takesAllTraces } from './edit-reach';
import type { OpenFile } from './open-file';
import type { Workspace } from './workspace';

/** An edit is checked over this many traces before it shows. The rest are checked in the background. */
const PREVIEW_TRACES = 10_000;

function withOperation(
  file: OpenFile,
  operation: Operation,
  leading: Leading[],
): { dataset: Dataset; ranges: ReturnType<typeof allTraces>; fileHeaders: Uint8Array[] } {
  // An edit of given traces need not wait for a variable-length file's index.
  const before =
    takesAllTraces(operation) || (operation.kind === 'set' && !operation.ranges) ? file.wholeDataset() : file.dataset;
  const dataset = { ...before, operations: [...before.operations, ...leading, operation] };
  const overlays = [before, dataset].map(({ source, operations }) => compileOverlay(source, operations));
  return {
    dataset,
    ranges: overlays[1].steps.at(-1)?.ranges ?? [],
    fileHeaders: overlays.map(({ fileHeader }) => fileHeader),
  };
}

export async function preview(
  workspace: Workspace,
  file: OpenFile,
  operation: Operation,
  leading: Leading[] = [],
): Promise<EditPreview & { remarks?: string[] }> {
  file.requireIdle();
  const { dataset, ranges, fileHeaders } = withOperation(file, operation, leading);
  if (ranges.length > 0 && !operation.force) requireSureLayout(file.source);
  const [traces = new Float64Array()] = chunksOf(ranges, Math.min(PREVIEW_TRACES, chunkTraces(file.source.layout)));
  const plan = traces.length > 0 ? await workspace.reader.run('save.planLast', { dataset, traces }) : undefined;
  if (plan) throwProblems(plan.problems);
  if (!dataset.operations.some(({ force }) => force)) await workspace.reader.run('save.sameReading', dataset);
  return {
    changes: [
      ...fileHeaderChanges({ ...file.source, fileHeader: fileHeaders[0] }, fileHeaders[1]),
      ...(plan?.changes ?? []),
    ],
    changedTraces: plan?.changedTraces ?? 0,
    passedOver: plan?.problems.passedOver ?? 0,
    remarks: plan?.problems.remarks && describeRemarks(plan.problems),
    seenTraces: traces.length,
    scopeTraces: countTraces(ranges),
  };
}

export function setPending(file: OpenFile, operations: Operation[], undone: Operation[]): Promise<void> {
  return file.pending.set(operations, undone, file.source.stamp).then(() => file.touch());
}

/** Takes an edit back, with those made after it, if a trace beyond the preview cannot hold its value. */
async function checkInBackground(
  workspace: Workspace,
  file: OpenFile,
  operation: Operation,
  dataset: Dataset,
  ranges: ReturnType<typeof allTraces>,
): Promise<void> {
  const isPending = (): boolean => file.pending.operations.includes(operation);
  let problems: ProblemSummary = { traces: 0 };
  try {
    await workspace.jobs.run(
      { title: 'Edit', file: file.handle.id, background: true, wanted: isPending },
      async (job) => {
        const whole = countTraces(ranges) === dataset.source.layout.traceCount;
        const read = whole ? await file.scans.stored(job, dataset) : dataset;
        for await (const plan of job.map(
          'save.planLast',
          trackedChunks(job, 'Checking values', dataset.source.layout, ranges),
          (traces) => ({ dataset: read, traces }),
        )) {
          problems = mergeProblems(problems, plan.problems);
        }
      },
    );
    throwProblems(problems);
    if (isPending()) for (const remark of describeRemarks(problems)) file.tell(remark);
  } catch (error) {
    if (isFailure(error, 'cancelled')) return;
    if (isFailure(error, 'broken-chain') && error.place) {
      await file.mend(dataset.source, error.place.byteOffset, true);
      if (!isPending()) return;
      const mended = { ...dataset, source: file.source };
      const steps = compileOverlay(mended.source, mended.operations).steps;
      return checkInBackground(workspace, file, operation, mended, steps.at(-1)?.ranges ?? []);
    }
    await file.inTurn(async () => {
      const { operations } = file.pending;
      const at = operations.indexOf(operation);
      if (at < 0) return;
      await setPending(file, operations.slice(0, startOfEdit(operations, at)), operations.slice(at + 1).reverse());
      file.tell(
        `"${operation.label}" was taken back. ${messageOf(error)}${at + 1 < operations.length ? ' Redo brings back the edits made after it.' : ''}`,
      );
    });
  }
}

export function addOperation(
  workspace: Workspace,
  file: OpenFile,
  operation: Operation,
  leading: Leading[] = [],
): Promise<void> {
  file.requireIdle();
  return file.inTurn(async () => {
    requireWritable(file.handle.path);
    const { changes, seenTraces, scopeTraces } = await preview(workspace, file, operation, leading);
    if (changes.length === 0 && seenTraces === scopeTraces) return;
    const { dataset, ranges } = withOperation(file, operation, leading);
    await setPending(file, dataset.operations, []);
    if (seenTraces < scopeTraces)
      checkInBackground(workspace, file, operation, dataset, ranges).catch((error: unknown) =>
        file.tell(messageOf(error)),
      );
  });
}
