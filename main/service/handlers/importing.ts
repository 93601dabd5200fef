import { countTraces } from '../../../shared/ranges';
import { naming } from '../../io/failures';
import type { Handlers } from './handler';
import { datasetAt } from './inputs';

export const importingHandlers = {
  async previewTable({ file, table, ...choice }, workspace) {
    const { path, name } = await workspace.handles.resolve(table, 'table');
    // For many files, the first stands for them all, and it need not be open.
    const dataset =
      workspace.tabs.get(file)?.file.dataset ??
      (await workspace.jobs.run({ title: 'Open' }, async (job) =>
        datasetAt(workspace, job, (await workspace.handles.resolve(file, 'seismic')).path),
      ));
    return naming(name, () => workspace.reader.run('table.preview', { ...choice, dataset, tablePath: path }));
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
        const keyed = options.on.some((key) => key !== 'trace') || options.interpolate || options.spread;
        const read = keyed ? await file.scans.stored(job, input.dataset) : input.dataset;
        return job.watch('Matching', 0, 'table.match', { ...input, dataset: read });
      }),
    );
    const { dataset, scaled } = input;
    const changes = await workspace.reader.run('table.firstChanges', { dataset, edit, scaled });
    tab.matched = { edit, label: `import ${name}`, scaled, revision };
    return { ...report, ...changes, scopeTraces: countTraces(edit.ranges) };
  },
} satisfies Partial<Handlers>;
