import type { Dataset } from '../../edit/dataset';
import { unfinishedWriteWarning } from '../../edit/write-state';
import { completeSource, mending } from '../../jobs/open/complete-source';
import { expandFolders } from '../../segy/find-files';
import type { Job } from '../../threads/job';
import type { Workspace } from '../workspace';

/** The files that some chosen files and folders stand for. */
export async function pathsOf({ handles }: Workspace, ids: readonly string[]): Promise<string[]> {
  // The open files start the list, so adding their folder names them again.
  return [
    ...new Set(
      await expandFolders(
        await Promise.all(ids.map(async (id) => (await handles.resolve(id, 'seismic', 'folder')).path)),
        (realPath) => handles.permits(realPath),
      ),
    ),
  ];
}

/** An open file with its pending edits; any other as it was last read in a window. */
export async function datasetAt(workspace: Workspace, job: Job, entry: string): Promise<Dataset> {
  const path = await workspace.handles.confine(entry);
  const open = workspace.files().find(({ handle }) => handle.path === path);
  const { overrides, definitions } = workspace.settings.forFile(path);
  const dataset = open?.wholeDataset() ?? {
    source: await completeSource(job, await job.run('open.open', { path, overrides })),
    definitions,
    operations: [],
  };
  const unfinished = await unfinishedWriteWarning(path);
  return unfinished
    ? { ...dataset, source: { ...dataset.source, warnings: [unfinished, ...dataset.source.warnings] } }
    : dataset;
}

/** For a file that need not be open, and so has no tab to find its traces anew. */
export async function withDatasetAt<T>(
  workspace: Workspace,
  job: Job,
  entry: string,
  work: (dataset: Dataset) => Promise<T>,
): Promise<T> {
  const dataset = await datasetAt(workspace, job, entry);
  return mending(job, dataset.source, (source) => work({ ...dataset, source }));
}
