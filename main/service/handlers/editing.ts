import { isFailure, messageOf, UserError } from '../../../shared/errors';
import type { Operation } from '../../../shared/protocol/operations';
import type { EditPreview, Request } from '../../../shared/protocol/protocol';
import { countTraces, mergeRanges } from '../../../shared/ranges';
import type { Dataset } from '../../edit/dataset';
import { compileOverlay } from '../../edit/overlay';
import { mergeProblems, throwProblems, type ProblemSummary } from '../../edit/problems';
import { naming } from '../../io/failures';
import { duplicate } from '../../jobs/copy/duplicate';
import { listHistory, pruneHistory, recover, stepHistory } from '../../jobs/save/history-steps';
import { fileHeaderChanges } from '../../jobs/save/plan';
import { requireSureLayout, saveEdits } from '../../jobs/save/save';
import { requireWritable } from '../../jobs/save/transaction';
import { allTraces, chunksOf, chunkTraces, trackedChunks } from '../../survey/select/chunks';
import type { OpenFile } from '../open-file';
import type { Tab, Workspace } from '../workspace';
import type { Handlers } from './handler';
import { outputFor } from './outputs';

/** An edit is checked over this many traces before it shows. The rest are checked in the background. */
const PREVIEW_TRACES = 10_000;

async function operationOf(
  { file, views }: Tab,
  { edit, part, label, scaled, force }: Request<'edit'>,
): Promise<Operation> {
  const scoped = edit.kind === 'set' && part ? { ...edit, ranges: mergeRanges(await views.ranges(part)) } : edit;
  return { ...scoped, label, scaled, force, definitions: file.settings.definitions };
}

function withOperation(
  file: OpenFile,
  operation: Operation,
): { dataset: Dataset; ranges: ReturnType<typeof allTraces>; fileHeaders: Uint8Array[] } {
  // An edit of given traces need not wait for a variable-length file's index.
  const before = operation.kind === 'set' && !operation.ranges ? file.wholeDataset() : file.dataset;
  const dataset = { ...before, operations: [...before.operations, operation] };
  const overlays = [before, dataset].map(({ source, operations }) => compileOverlay(source, operations));
  return {
    dataset,
    ranges: overlays[1].steps.at(-1)?.ranges ?? [],
    fileHeaders: overlays.map(({ fileHeader }) => fileHeader),
  };
}

async function preview(workspace: Workspace, file: OpenFile, operation: Operation): Promise<EditPreview> {
  file.requireIdle();
  const { dataset, ranges, fileHeaders } = withOperation(file, operation);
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
    seenTraces: traces.length,
    scopeTraces: countTraces(ranges),
  };
}

function setPending(file: OpenFile, operations: Operation[], undone: Operation[]): Promise<void> {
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
      await setPending(file, operations.slice(0, at), operations.slice(at + 1).reverse());
      file.tell(
        `"${operation.label}" was taken back. ${messageOf(error)}${at + 1 < operations.length ? ' Redo brings back the edits made after it.' : ''}`,
      );
    });
  }
}

function addOperation(workspace: Workspace, file: OpenFile, operation: Operation): Promise<void> {
  file.requireIdle();
  return file.inTurn(async () => {
    requireWritable(file.handle.path);
    const { changes, seenTraces, scopeTraces } = await preview(workspace, file, operation);
    if (changes.length === 0 && seenTraces === scopeTraces) return;
    const { dataset, ranges } = withOperation(file, operation);
    await setPending(file, dataset.operations, []);
    if (seenTraces < scopeTraces)
      checkInBackground(workspace, file, operation, dataset, ranges).catch((error: unknown) =>
        file.tell(messageOf(error)),
      );
  });
}

function shift(
  file: OpenFile,
  change: (operations: Operation[], undone: Operation[]) => [Operation[], Operation[]],
): Promise<void> {
  file.requireIdle();
  return file.inTurn(() => setPending(file, ...change(file.pending.operations, file.pending.undone)));
}

export const editingHandlers = {
  async previewEdit(request, workspace) {
    const tab = workspace.tab(request.file);
    return preview(workspace, tab.file, await operationOf(tab, request));
  },

  async edit(request, workspace) {
    const tab = workspace.tab(request.file);
    await addOperation(workspace, tab.file, await operationOf(tab, request));
  },

  undo: ({ file }, workspace) =>
    shift(workspace.tab(file).file, (operations, undone) => [
      operations.slice(0, -1),
      [...undone, ...operations.slice(-1)],
    ]),

  redo: ({ file }, workspace) =>
    shift(workspace.tab(file).file, (operations, undone) => [
      [...operations, ...undone.slice(-1)],
      undone.slice(0, -1),
    ]),

  // Redo brings reverted edits back, one by one.
  revert: ({ file }, workspace) =>
    shift(workspace.tab(file).file, (operations, undone) => [[], [...undone, ...[...operations].reverse()]]),

  async save({ file: id }, workspace) {
    const { file } = workspace.tab(id);
    await workspace.handles.resolve(id, 'seismic');
    const { changedTraces } = await naming(file.handle.name, () =>
      file.write(
        'Save',
        (job) => saveEdits(job, file.dataset, file.pending.id),
        () => file.pending.clear(),
      ),
    );
    return { changedTraces };
  },

  async saveAs({ file: id, output }, workspace) {
    const { file } = workspace.tab(id);
    const target = await outputFor(workspace, output, 'saveSeismic');
    file.requireIdle();
    await file.inTurn(async () => {
      await workspace.jobs.run({ title: `Save as ${target.name}`, file: id }, (job) =>
        duplicate(job, file.dataset, target.path, target.replace),
      );
      await setPending(file, [], [...file.pending.operations].reverse());
    });
    const copy = await workspace.handles.grant(target.path, 'seismic');
    await workspace.settings.remember(copy.path, file.settings);
    return (await workspace.open(copy)).state;
  },

  history: ({ file }, workspace) => listHistory(workspace.tab(file).file.handle.path),

  async stepHistory({ file: id, action }, workspace) {
    const { file } = workspace.tab(id);
    if (file.pending.operations.length > 0) throw new UserError('save or revert the pending edits first.');
    const { path } = await workspace.handles.resolve(id, 'seismic');
    await file.write(action === 'undo' ? 'Undo' : 'Redo', (job) => stepHistory(job, path, action));
  },

  async pruneHistory({ file: id, keep }, workspace) {
    const { path } = await workspace.handles.resolve(id, 'seismic');
    await workspace.tab(id).file.write('Prune history', () => pruneHistory(path, keep));
  },

  async recover({ file: id }, workspace) {
    const { file } = workspace.tab(id);
    const { path } = await workspace.handles.resolve(id, 'seismic');
    await file.write(
      'Recover',
      (job) => recover(job, path),
      () => file.reload(),
    );
  },

  async previewTable({ file, table }, workspace) {
    const { path, name } = await workspace.handles.resolve(table, 'table');
    return naming(name, () =>
      workspace.reader.run('table.preview', { dataset: workspace.tab(file).file.dataset, tablePath: path }),
    );
  },

  async matchTable({ file: id, table, ...options }, workspace) {
    const tab = workspace.tab(id);
    const { file } = tab;
    const { path, name } = await workspace.handles.resolve(table, 'table');
    const { revision } = file;
    const input = {
      ...options,
      dataset: file.wholeDataset(),
      tablePath: path,
      patchPath: await file.pending.newPatchPath(),
    };
    const { report, edit } = await naming(name, () =>
      workspace.jobs.run({ title: `Import ${name}`, file: id }, async (job) => {
        const keyed = options.on.some((key) => key !== 'trace');
        const read = keyed ? await file.scans.stored(job, input.dataset) : input.dataset;
        return job.watch('Matching', 0, 'table.match', { ...input, dataset: read });
      }),
    );
    const { dataset, scaled } = input;
    const changes = await workspace.reader.run('table.firstChanges', { dataset, edit, scaled });
    tab.matched = { edit, label: `import ${name}`, scaled, revision };
    return { ...report, ...changes, scopeTraces: countTraces(edit.ranges) };
  },

  async acceptTable({ file: id, force }, workspace) {
    const tab = workspace.tab(id);
    const { file, matched } = tab;
    if (matched?.revision !== file.revision)
      throw new UserError('the headers have changed since the table was matched. Match it again.');
    await addOperation(workspace, file, {
      ...matched.edit,
      label: matched.label,
      scaled: matched.scaled,
      force,
      definitions: file.settings.definitions,
    });
    tab.matched = undefined;
  },
} satisfies Partial<Handlers>;
