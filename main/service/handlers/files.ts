import path from 'node:path';
import { NO_PROCESSING } from '../../../shared/display/settings';
import { powerOfTwoAbove } from '../../../shared/display/viewport';
import { TEXT_BYTES } from '../../../shared/format/layout';
import { textLines } from '../../../shared/format/text';
import { sequence, spread } from '../../../shared/ranges';
import { fieldsOf, type Dataset } from '../../edit/dataset';
import { naming } from '../../io/failures';
import fs from '../../io/fs';

import { userFolder } from '../../io/user-folders';
import { writeDemo } from '../../jobs/demo/demo';
import { readLayoutFile, writeLayoutFile } from '../../segy/layout-file';
import type { Workspace } from '../workspace';
import type { Handlers } from './handler';
import { outputFor } from './outputs';

const PREVIEW_TRACES = 60;
const PREVIEW_SAMPLES = 1000;
const FIELD_PREVIEW_TRACES = 6;

let previewCount = 0;

/** Reads a file in some way without opening it in a tab. */
async function trying<T>({ reader }: Workspace, dataset: Dataset, work: (file: string) => Promise<T>): Promise<T> {
  const file = `preview-${previewCount++}`;
  try {
    await reader.run('view.attach', { file, dataset, sourceKey: file });
    return await work(file);
  } finally {
    await reader.run('view.release', { file });
  }
}

export const fileHandlers = {
  async open({ file, overrides }, workspace) {
    return (await workspace.open(await workspace.handles.resolve(file, 'seismic'), overrides)).state;
  },

  async openDemo({ cube }, workspace) {
    const demoPath = userFolder('data', cube ? 'demo-cube.sgy' : 'demo-survey.sgy');
    await fs.promises.mkdir(path.dirname(demoPath), { recursive: true });
    if (!fs.existsSync(demoPath))
      await workspace.jobs.run({ title: 'Demo survey' }, (job) =>
        writeDemo(job, demoPath, { name: cube ? 'cube' : 'shots', replace: true }),
      );
    await workspace.handles.allow(demoPath);
    return (await workspace.open(await workspace.handles.grant(demoPath, 'seismic'))).state;
  },

  async previewOpen({ file: id, overrides }, workspace) {
    const { reader, handles } = workspace;
    const source = await reader.run('open.open', { path: (await handles.resolve(id, 'seismic')).path, overrides });
    const { layout, warnings, fileHeader } = source;
    const traces = sequence(0, Math.min(PREVIEW_TRACES, layout.traceCount));
    const bin =
      layout.samplesPerTrace > 2 * PREVIEW_SAMPLES
        ? powerOfTwoAbove((2 * layout.samplesPerTrace) / PREVIEW_SAMPLES)
        : 1;
    // The preview is of the reading as it stands, right or wrong.
    return trying(
      workspace,
      { source: { ...source, proved: true }, definitions: [], operations: [] },
      async (file) => ({
        layout,
        warnings,
        text: textLines(fileHeader.subarray(0, TEXT_BYTES), layout.textEncoding),
        tile: await reader.run('view.tile', {
          file,
          traces,
          processing: NO_PROCESSING,
          bin,
          fields: [],
          scaled: false,
        }),
        extent: await reader.run('view.extent', { file, traces, processing: NO_PROCESSING }),
      }),
    );
  },

  async reload({ file: id }, workspace) {
    const { file } = workspace.tab(id);
    file.requireIdle();
    await workspace.handles.resolve(id, 'seismic');
    await naming(file.handle.name, () => file.inTurn(() => file.reload()));
  },

  close: ({ file, reopen }, workspace) => workspace.close(file, reopen),

  keepPlace({ file: id, place }, workspace) {
    const { file } = workspace.tab(id);
    return workspace.settings.keepPlace(file.handle.path, (file.place = place));
  },

  activate({ file }, workspace) {
    const { handle } = workspace.tab(file).file;
    workspace.activeId = file;
    return workspace.keptTabs.activate(handle.path);
  },

  async define({ file: id, definitions }, workspace) {
    const { file } = workspace.tab(id);
    fieldsOf({ source: file.source, definitions });
    file.settings = { ...file.settings, definitions };
    file.touch();
    await workspace.settings.remember(file.handle.path, file.settings);
  },

  previewFields({ file: id, definitions }, workspace) {
    const { dataset } = workspace.tab(id).file;
    const traces = spread(dataset.source.layout.traceCount, FIELD_PREVIEW_TRACES);
    const fields = definitions.map(({ name }) => name);
    return trying(workspace, { ...dataset, definitions }, (file) =>
      workspace.reader.run('view.rows', { file, traces, fields, scaled: false }),
    );
  },

  loadLayout: async ({ layout }, { handles }) => readLayoutFile((await handles.resolve(layout, 'layout')).path),

  async saveLayout({ output, definitions }, workspace) {
    const target = await outputFor(workspace, output, 'saveLayout');

    await writeLayoutFile(target.path, definitions);
  },
} satisfies Partial<Handlers>;
