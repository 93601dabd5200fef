import { UserError } from '../../../shared/errors';
import type { Operation } from '../../../shared/protocol/operations';
import type { Request } from '../../../shared/protocol/protocol';
import { mergeRanges } from '../../../shared/ranges';
import { redoOne, undoOne } from '../../edit/joined';
import { naming } from '../../io/failures';
import { duplicate } from '../../jobs/copy/duplicate';
import { listHistory, pruneHistory, recover, stepHistory } from '../../jobs/save/history-steps';
import { saveEdits } from '../../jobs/save/save';
import { addOperation, preview, setPending } from '../adding-edits';
import type { OpenFile } from '../open-file';
import type { Tab } from '../workspace';
import type { Handlers } from './handler';
import { outputFor } from './outputs';

async function operationOf(
  { file, views }: Tab,
  { edit, part, label, scaled, force }: Request<'edit'>,
): Promise<Operation> {
  const scoped = edit.kind === 'set' && part ? { ...edit, ranges: mergeRanges(await views.ranges(part)) } : edit;
  return { ...scoped, label, scaled, force, definitions: file.settings.definitions };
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

  undo: ({ file }, workspace) => shift(workspace.tab(file).file, undoOne),

  redo: ({ file }, workspace) => shift(workspace.tab(file).file, redoOne),

  // Redo brings reverted edits back, one by one.
  revert: ({ file }, workspace) =>
    shift(workspace.tab(file).file, (operations, undone) => [[], [...undone, ...[...operations].reverse()]]),

  async save({ file: id }, workspace) {
    const { file } = workspace.tab(id);
    await workspace.handles.resolve(id, 'seismic');
    const { changedTraces } = await naming(file.handle.name, () =>
      file.write(
        'Save',
        (job) => saveEdits(job, file.dataset, { pendingId: file.pending.id }),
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

  async acceptTable({ file: id, force }, workspace) {
    const tab = workspace.tab(id);
    const { file, matched } = tab;
    if (matched?.revision !== file.revision)
      throw new UserError('the headers have changed since the table was matched. Match it again.');
    const { edit, label, scaled, leading } = matched;
    const operation = { ...edit, label, scaled, force, definitions: file.settings.definitions };
    await addOperation(workspace, file, operation, leading);
    tab.matched = undefined;
  },
} satisfies Partial<Handlers>;
