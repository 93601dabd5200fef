import { UserError } from '../../../shared/errors';
import { BINARY_FIELDS } from '../../../shared/format/binary-fields';
import { HeaderBlock } from '../../../shared/format/header-block';
import { TEXT_BYTES } from '../../../shared/format/layout';
import { detectTextEncoding, textLines } from '../../../shared/format/text';

import { requireTraceNumber, sequence, spread } from '../../../shared/ranges';
import { REQUEST_LIMITS } from '../../../shared/protocol/request-limits';
import { namesOf } from '../../edit/dataset';
import { findTrace } from '../../jobs/find/find';
import { profileFields } from '../../jobs/stats/stats';
import { extentPositions } from '../../jobs/view/display-data';
import type { Tab } from '../workspace';
import type { Handlers } from './handler';

const PROFILE_BINS = 2000;

function tracesOf(
  { views }: Tab,
  { view, start, count, step }: { view: number; start: number; count: number; step: number },
): Promise<Float64Array> {
  return views.tracesAt(view, sequence(start, count, step));
}

export const viewingHandlers = {
  async fileHeaders({ file: id }, workspace) {
    const { source, dataset } = workspace.tab(id).file;
    const edited = namesOf(dataset, false).fileHeader;
    if (!edited) return { text: [], binary: [] };
    const stored = HeaderBlock.ofFileHeader(source.fileHeader, edited.little);
    const further = await workspace.reader.run('open.furtherText', source);
    return {
      text: [
        { title: 'Text header', lines: textLines(edited.bytes.subarray(0, TEXT_BYTES), source.layout.textEncoding) },
        ...further.map(({ title, bytes }) => ({ title, lines: textLines(bytes, detectTextEncoding(bytes)) })),
      ],
      binary: BINARY_FIELDS.map((field) => {
        const [was, value] = [stored, edited].map((block) => String(block.column(field)[0]));
        return { name: field.name, value, edited: value !== was };
      }),
    };
  },

  view: (request, workspace) => workspace.tab(request.file).views.open(request),

  locate: ({ file, view, trace }, workspace) => workspace.tab(file).views.locate(view, trace),

  find({ file: id, ...search }, workspace) {
    const dataset = workspace.tab(id).file.wholeDataset();
    return workspace.jobs.run({ title: 'Find', file: id }, (job) => findTrace(job, dataset, search));
  },

  async rows(request, workspace) {
    const tab = workspace.tab(request.file);
    return tab.file.read('view.rows', {
      traces: await tracesOf(tab, request),
      fields: request.fields,
      scaled: request.scaled,
    });
  },

  async tile(request, workspace) {
    const tab = workspace.tab(request.file);
    const { processing, windowMs, bin, coarse, fields, scaled, count } = request;
    const { samplesPerTrace, sampleIntervalUs } = tab.file.source.layout;
    const samples = Math.min(
      samplesPerTrace,
      windowMs ? (1000 * (windowMs[1] - windowMs[0])) / (sampleIntervalUs || 1000) : Infinity,
    );
    if (count * samples * Math.min(1, 2 / bin) > REQUEST_LIMITS.tileValues)
      throw new UserError('that is more samples than one message may carry.');
    return tab.file.read('view.tile', {
      traces: await tracesOf(tab, request),
      processing,
      windowMs,
      bin,
      coarse,
      fields,
      scaled,
    });
  },

  async extent({ file: id, view, processing }, workspace) {
    const { file, views } = workspace.tab(id);
    const count = views.count(view);
    return file.read('view.extent', {
      traces: await views.tracesAt(view, spread(count, extentPositions(count))),
      processing,
    });
  },

  async spectrum(request, workspace) {
    const tab = workspace.tab(request.file);
    return tab.file.read('view.spectrum', {
      traces: await tracesOf(tab, request),
      processing: request.processing,
      windowMs: request.windowMs,
    });
  },

  async sample({ file: id, view, position, timeMs }, workspace) {
    const { file, views } = workspace.tab(id);
    requireTraceNumber(position + 1, views.count(view));
    return file.read('view.sample', { traces: await views.tracesAt(view, Float64Array.of(position)), timeMs });
  },

  profile({ file: id, fields, scaled }, workspace) {
    const { file } = workspace.tab(id);
    const dataset = file.wholeDataset();
    return workspace.jobs.run({ title: `Graph of ${fields.join(', ')}`, file: id }, async (job) =>
      profileFields(job, await file.scans.stored(job, dataset), fields, scaled, PROFILE_BINS),
    );
  },
} satisfies Partial<Handlers>;
