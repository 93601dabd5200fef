import { basename } from 'node:path';
import { counted } from '../../../shared/wording';
import { chosenCrs } from '../chosen-crs';
import type { Handlers } from './handler';
import { pathsOf, withDatasetAt } from './inputs';
import { outputFor } from './outputs';

export const outlineHandlers = {
  async exportOutlines({ files: ids, output, crs: choice, shift, shape }, workspace) {
    const { exportOutlines } = await import('../../jobs/outline/export-outlines');
    const files = await pathsOf(workspace, ids);
    const { path, replace, inputs } = await outputFor(workspace, output, 'saveOutline');
    const crs = choice && (await chosenCrs(workspace, choice));
    const skipped: string[] = [];
    const written = await workspace.jobs.run({ title: `Outline ${counted(files.length, 'file')}` }, (job) =>
      exportOutlines(job, {
        ...{ files, inputs: [...inputs, ...files], output: path, crs, shift, shape, replace },
        howToGiveCrs: 'Choose it under "The files are in".',
        confine: (target) => workspace.handles.confine(target),
        withDataset: (file, work) => withDatasetAt(workspace, job, file, work),
        skipped: ({ message }) => void skipped.push(message),
      }),
    );
    return { written: written.map((one) => ({ ...one, file: basename(one.file) })), skipped };
  },
} satisfies Partial<Handlers>;
