import { parseOwnColumns } from '../../jobs/navigation/records';
import { preview } from '../adding-edits';
import type { Handlers } from './handler';

export const navigationHandlers = {
  async readNavigation({ file: id, sources, columns = '', ...options }, workspace) {
    const tab = workspace.tab(id);
    const { file } = tab;
    const { revision } = file;
    const handles = await Promise.all(sources.map((source) => workspace.handles.resolve(source, 'navigation')));
    const paths = handles.map(({ path }) => path);
    const input = {
      ...options,
      paths,
      columns: parseOwnColumns(columns),
      dataset: file.wholeDataset(),
      patchPath: await file.pending.newPatchPath(),
    };
    const { edit, report } = await workspace.jobs.run({ title: 'Navigation', file: id }, (job) =>
      job.watch('Reading', 1, 'navigation.read', input),
    );
    const described = { label: `geometry from ${handles.map(({ name }) => name).join(', ')}`, scaled: true };
    tab.matched = { edit, revision, ...described };
    const operation = { ...edit, ...described, force: false, definitions: file.settings.definitions };
    return { report, on: edit.on, preview: await preview(workspace, file, operation) };
  },
} satisfies Partial<Handlers>;
