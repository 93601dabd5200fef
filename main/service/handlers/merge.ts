import type { Handlers } from './handler';
import { datasetAt, pathsOf } from './inputs';
import { outputFor } from './outputs';

export const mergeHandlers = {
  async merge({ files: ids, output, format, clip }, workspace) {
    const { mergeFiles } = await import('../../jobs/merge/merge');
    const chosen = await Promise.all(ids.map((id) => workspace.handles.resolve(id, 'seismic', 'folder')));
    const entries = chosen.map(({ path }) => path);
    const files = await pathsOf(workspace, ids);
    const { path, name, replace } = await outputFor(workspace, output, 'saveSeismic');
    return workspace.jobs.run({ title: `Merge to ${name}` }, (job) =>
      mergeFiles(job, path, { entries, files, format, clip, replace, open: (file) => datasetAt(workspace, job, file) }),
    );
  },

  async split({ file: id, folder: folderId, ...options }, workspace) {
    const { splitDataset } = await import('../../jobs/split/split');
    const { file } = workspace.tab(id);
    const dataset = file.wholeDataset();
    const { path: folder } = await workspace.handles.resolve(folderId, 'saveFolder');
    const spared = workspace.files().map(({ handle }) => handle.path);
    return workspace.jobs.run({ title: `Split by ${options.by}`, file: id }, (job) =>
      splitDataset(job, dataset, { ...options, name: file.handle.name, folder, spared }),
    );
  },
} satisfies Partial<Handlers>;
