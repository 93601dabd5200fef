import { USUAL_SECONDS_PER_BYTE } from '../../../shared/protocol/scan-cost';
import fsp from '../../io/fs-promises';
import { stampOf } from '../../io/stamp';
import { gatherSpec } from '../resolve-view';
import { timeDrive } from '../scans';
import type { Handlers } from './handler';
import { pathsOf } from './inputs';

export const surveyingHandlers = {
  suggestKey: ({ file }, workspace) => workspace.tab(file).file.reads.probe('survey.suggest', (dataset) => dataset),

  async survey({ file, prove }, workspace) {
    const { surveys } = workspace.tab(file);
    return prove ? surveys.proved() : (await surveys.known()).survey;
  },

  sliceTimes: ({ file }, workspace) => workspace.tab(file).file.reads.probe('slice.timing', (dataset) => dataset),

  slice: (request, workspace) => workspace.tab(request.file).slices.read(request),

  stopSlice: ({ file }, workspace) => workspace.tab(file).slices.stop(),

  async index({ file: id, by }, workspace) {
    const { file, views } = workspace.tab(id);
    const { source } = file.wholeDataset();
    if (by) await views.orders.need(gatherSpec(by), false);
    else
      await workspace.jobs.run({ title: 'Index', file: id, background: true }, (job) => file.scans.build(job, source));
  },

  findAllTraces: ({ file }, workspace) => workspace.tab(file).file.findAllTraces(),

  // A file that cannot be read counts for nothing here: the work itself will say what is wrong with it.
  async costOfFiles({ files: ids, headersOnly }, workspace) {
    const stored = new Set(workspace.files().flatMap(({ source }) => (headersOnly && source.store ? source.path : [])));
    const files = [];
    for (const path of await pathsOf(workspace, ids)) {
      const stat = await workspace.handles
        .confine(path)
        .then((real) => fsp.stat(real, { bigint: true }))
        .catch(() => undefined);
      if (stat?.isFile() && !stored.has(path)) files.push({ path, stamp: stampOf(stat) });
    }
    const bytes = files.reduce((sum, { stamp }) => sum + stamp.size, 0);
    const largest = files.sort((a, b) => a.stamp.size - b.stamp.size).at(-1);
    const secondsPerByte = largest ? await timeDrive(workspace.prober, largest) : 0;
    return { bytes, seconds: bytes * (secondsPerByte || USUAL_SECONDS_PER_BYTE) };
  },
} satisfies Partial<Handlers>;
