import { basename } from 'node:path';
import { isFailure } from '../../../shared/errors';
import type { Request } from '../../../shared/protocol/protocol';
import { parseRanges } from '../../../shared/ranges';
import { readsEveryHeader } from '../../../shared/protocol/scan-cost';
import type { Selection } from '../../../shared/expression/selection';
import type { Dataset } from '../../edit/dataset';
import { aboutFile, naming } from '../../io/failures';
import { writeOutput } from '../../io/output-file';
import { checkDataset } from '../../jobs/check/check';
import { mending } from '../../jobs/open/complete-source';
import { copyDataset } from '../../jobs/copy/copy';
import { diffDatasets } from '../../jobs/diff/diff';
import { exportApart, exportTogether, withBatchDefinitions, type Batch } from '../../jobs/export/batch';
import { writeHeaderTable } from '../../jobs/export/export';
import { checkSelection } from '../../survey/select/select';
import type { Tab } from '../workspace';
import type { Handlers } from './handler';
import { expandFolders } from '../../segy/find-files';
import { datasetAt, pathsOf, withDatasetAt } from './inputs';
import { outputFor } from './outputs';

async function selectionOf(
  { traces, part, ...rest }: Request<'copy'>['selection'],
  dataset: Dataset,
  tab?: Tab,
): Promise<Selection> {
  const ranges =
    part && tab
      ? await tab.views.ranges(part)
      : traces === undefined
        ? undefined
        : parseRanges(traces, dataset.source.layout.traceCount);
  return { ...rest, ranges };
}

export const wholeFileHandlers = {
  async describeBatch({ files: ids }, { handles, settings }) {
    const paths = new Set<string>();
    const folders: Record<string, number> = {};
    for (const { id, path, purpose } of await Promise.all(ids.map((id) => handles.resolve(id, 'seismic', 'folder')))) {
      // The job itself says why a folder gives no files.
      const found =
        purpose === 'folder' ? await expandFolders([path], (real) => handles.permits(real)).catch(() => []) : [path];
      if (purpose === 'folder') folders[id] = found.length;
      for (const file of found) paths.add(file);
    }
    const defining = [...paths]
      .map((path) => ({ name: basename(path), definitions: settings.forFile(path).definitions }))
      .filter(({ definitions }) => definitions.length > 0);
    return { fileCount: paths.size, folders, defining };
  },

  async exportHeaders({ files: ids, output, form, fields, definitions, delimiter, selection }, workspace) {
    if (form === 'single') {
      const tab = workspace.tab(ids[0]);
      const dataset = tab.file.wholeDataset();
      const target = await outputFor(workspace, output, 'saveTable');
      const options = { fields, delimiter, selection: await selectionOf(selection, dataset, tab) };
      // A mistake must show before the scan, not after it.
      checkSelection(dataset, options.selection);
      const rows = await workspace.jobs.run({ title: `Export ${target.name}`, file: ids[0] }, (job) =>
        writeOutput(target.path, target, async (write) => {
          const read = readsEveryHeader(selection) ? await tab.file.scans.stored(job, dataset) : dataset;
          return writeHeaderTable(job, read, options, write);
        }),
      );
      return { files: 1, rows, skipped: [] };
    }
    const files = await pathsOf(workspace, ids);
    const skipped: string[] = [];
    const result = await workspace.jobs
      .run({ title: `Export ${files.length} files` }, async (job) => {
        const batch: Batch = {
          ...{ files, fields, delimiter },
          open: async (file) => withBatchDefinitions(await datasetAt(workspace, job, file), definitions ?? [], fields),
          select: (dataset) => selectionOf(selection, dataset),
          skipped: ({ message }) => void skipped.push(message),
        };
        // Nobody has agreed to replace what is in the folder, so a table that is there already is reported and left.
        if (form === 'apart')
          return exportApart(job, batch, (await workspace.handles.resolve(output, 'saveFolder')).path, false);
        const target = await outputFor(workspace, output, 'saveTable');
        return writeOutput(target.path, { ...target, inputs: files }, (write) => exportTogether(job, batch, write));
      })
      .catch((error: unknown) => {
        if (skipped.length < files.length) throw error;
        return { files: 0, rows: 0 };
      });
    return { files: result.files, rows: result.rows, skipped };
  },

  check({ file: id }, workspace) {
    const { path } = workspace.tab(id).file.handle;
    return workspace.jobs.run({ title: 'Check', file: id }, async (job) =>
      checkDataset(job, await datasetAt(workspace, job, path)),
    );
  },

  async checkMany({ files: ids }, workspace) {
    const paths = await pathsOf(workspace, ids);
    return workspace.jobs.run({ title: `Check ${paths.length} files` }, async (job) => {
      const results = [];
      for (const path of paths) {
        // A file that is out of reach gets no handle, and opening it says why.
        const file = await workspace.handles
          .grant(path, 'seismic')
          .catch(() => ({ id: '', name: basename(path), path }));
        try {
          results.push({
            file,
            outcome: { value: await withDatasetAt(workspace, job, path, (dataset) => checkDataset(job, dataset)) },
          });
        } catch (error) {
          if (isFailure(error, 'cancelled')) throw error;
          results.push({
            file,
            outcome: { failure: { kind: 'failed' as const, message: aboutFile(path, error).message } },
          });
        }
      }
      return results;
    });
  },

  async compare({ file: id, other, scaled }, workspace) {
    const dataset = workspace.tab(id).file.wholeDataset();
    const { path, name } = await workspace.handles.resolve(other, 'seismic');
    return workspace.jobs.run({ title: `Compare with ${name}`, file: id }, async (job) => {
      const second = await naming(name, () => datasetAt(workspace, job, path));
      return mending(job, second.source, (source) => diffDatasets(job, dataset, { ...second, source }, scaled));
    });
  },

  async sideBySide({ file: id, other, trace: traceIndex, scaled }, workspace) {
    const old = workspace.tab(id).file.wholeDataset();
    const { path, name } = await workspace.handles.resolve(other, 'seismic');
    const now = await workspace.jobs.run({ title: `Open ${name}` }, (job) =>
      naming(name, () => datasetAt(workspace, job, path)),
    );
    return workspace.reader.run('diff.sideBySide', { old, now, traceIndex, scaled });
  },

  async copy({ file: id, output, selection, ...options }, workspace) {
    const tab = workspace.tab(id);
    const dataset = tab.file.wholeDataset();
    const { path, name, replace } = await outputFor(workspace, output, 'saveSeismic');
    const chosen = await selectionOf(selection, dataset, tab);
    return workspace.jobs.run({ title: `Copy to ${name}`, file: id }, (job) =>
      copyDataset(job, dataset, path, { ...options, selection: chosen, replace }),
    );
  },

  async saveImage({ output, png }, workspace) {
    const target = await outputFor(workspace, output, 'saveImage');
    await writeOutput(target.path, target, (write) => write(png));
  },
} satisfies Partial<Handlers>;
