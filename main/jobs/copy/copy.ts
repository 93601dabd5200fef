import path from 'node:path';
import { UserError, usageError } from '../../../shared/errors';
import { AXES, tidy } from '../../../shared/format/axis';
import {
  CONTAINER_NAMES,
  FILE_HEADER_BYTES,
  TEXT_BYTES,
  TRACE_HEADER_BYTES,
  type Container,
  type Layout,
} from '../../../shared/format/layout';
import { sampleBytes, SU_FORMAT } from '../../../shared/format/samples';
import { looksLikeText } from '../../../shared/format/text';
import { headerScaleOf } from '../../../shared/format/timing';
import type { ByteOrder } from '../../../shared/format/value-types';
import { countTraces } from '../../../shared/ranges';
import type { Selection } from '../../../shared/expression/selection';
import { counted, formatCount } from '../../../shared/wording';
import { fieldsOf, namesOf, type Dataset } from '../../edit/dataset';
import { withEditedInterval } from '../../edit/edited-interval';
import { writeSeismicOutput } from '../../edit/seismic-output';
import { requireReplaceable } from '../../io/output-file';
import { requireUnchanged } from '../../io/stamp';
import type { Job } from '../../threads/job';
import { allTraces, chunkTraces } from '../../survey/select/chunks';
import { checkSelection, selectTraces } from '../../survey/select/select';
import { LARGEST_SHORT, type Conversion } from './conversion';
import { convertFileHeader, revisionNotes, revisionOfCopy, type CopyShape } from './convert-headers';
import type { Measures } from './copy-tasks';
import { droppedNotes, requireSureReading } from './doubts';
import { duplicate } from './duplicate';
import { writeTraces } from './write-traces';

export interface CopyOptions {
  selection: Selection;
  timeMs?: [from: number, to: number];
  format?: number;
  byteOrder?: ByteOrder;
  clip: boolean;
  /** Rewrites the file as it was read, even when nothing else asks for that. */
  repair: boolean;
  replace: boolean;
}

export interface CopyResult {
  traceCount: number;
  notes: string[];
}

function containerFor(target: string, layout: Layout): Container {
  const extension = path.extname(target).toLowerCase();
  return extension === '.su' ? 'su' : /^\.se?gy$|^\.seg$/.test(extension) ? 'segy' : layout.container;
}

function conversionFor({ source: { layout } }: Dataset, named: Container, options: CopyOptions): Conversion {
  // PASSCAL is never written anew.
  const container = named === 'su' ? 'su' : 'segy';
  if (container === 'su' && (options.format ?? SU_FORMAT) !== SU_FORMAT)
    throw usageError('a Seismic Unix file holds IEEE floats only. Leave out --to-format.');
  if (options.timeMs && layout.sampleIntervalUs === 0)
    throw new UserError(
      'no header gives a sample interval, so a time range has no meaning. Give --interval, or set bin.hdt first.',
    );
  const format = container === 'su' ? SU_FORMAT : (options.format ?? layout.format);
  const byteOrder =
    options.byteOrder ?? (layout.container !== 'segy' && container === 'segy' ? 'big' : layout.byteOrder);
  return { container, format, byteOrder, timeMs: options.timeMs, clip: options.clip };
}

async function measureCopy(
  job: Job,
  dataset: Dataset,
  selection: Selection,
  conversion: Conversion,
): Promise<Measures> {
  const { layout } = dataset.source;
  if (selection.where === undefined && !selection.firstOf && !conversion.timeMs && !layout.variableLength) {
    const traces = Math.ceil(countTraces(selection.ranges ?? allTraces(layout)) / (selection.every ?? 1));
    return {
      traces,
      samples: traces * layout.samplesPerTrace,
      shortest: layout.samplesPerTrace,
      longest: layout.samplesPerTrace,
      scaled: false,
      newlyScaled: false,
    };
  }
  const totals = { traces: 0, samples: 0, shortest: Infinity, longest: 0, scaled: false, newlyScaled: false };
  const chunks = selectTraces(job, 'Measuring', dataset, selection, chunkTraces(layout));
  for await (const part of job.map('copy.measure', chunks, (traces) => ({ dataset, traces, conversion }))) {
    totals.traces += part.traces;
    totals.samples += part.samples;
    totals.shortest = Math.min(totals.shortest, part.shortest);
    totals.longest = Math.max(totals.longest, part.longest);
    totals.scaled ||= part.scaled;
    totals.newlyScaled ||= part.newlyScaled;
  }
  if (totals.traces === 0) throw new UserError('no trace matches, so nothing was written.');
  if (totals.longest === 0) throw new UserError('no sample lies in that time range, so nothing was written.');
  return totals;
}

export async function copyDataset(
  job: Job,
  unsaved: Dataset,
  target: string,
  options: CopyOptions,
): Promise<CopyResult> {
  const dataset = withEditedInterval(unsaved);
  const { source } = dataset;
  const { layout } = source;
  const { selection, replace } = options;
  const named = containerFor(target, layout);
  const conversion = conversionFor(dataset, named, options);
  const asked = [
    selection.ranges,
    selection.where,
    selection.sort,
    selection.every,
    selection.firstOf,
    options.timeMs,
    options.format,
    options.byteOrder,
  ];
  if (!options.repair && named === layout.container && asked.every((option) => option === undefined)) {
    await duplicate(job, dataset, target, replace);
    return { traceCount: layout.traceCount, notes: [] };
  }

  checkSelection(dataset, selection);
  requireSureReading(source, selection);
  await requireReplaceable(target, { inputs: [source.path], replace });
  const {
    traces: traceCount,
    samples,
    shortest,
    longest,
    scaled,
    newlyScaled,
  } = await measureCopy(job, dataset, selection, conversion);
  const toSu = conversion.container === 'su';
  const usualUs = tidy(layout.sampleIntervalUs / headerScaleOf(layout));
  if (toSu && Math.max(longest, usualUs) > LARGEST_SHORT)
    throw new UserError(
      `Seismic Unix holds at most ${formatCount(LARGEST_SHORT)} samples a trace, and as many µs between them.`,
    );
  if (!layout.variableLength || shortest === longest) conversion.sampleCount = longest;

  const further = toSu ? [] : (await job.run('open.furtherText', source)).map(({ bytes }) => bytes);
  // Few programs read a trailer, so one that is text joins the extended text headers.
  const trailers = further.slice(layout.extendedTextCount).every(looksLikeText)
    ? []
    : further.splice(layout.extendedTextCount);
  const shuffled = selection.ranges?.some(({ first }, at, all) => at > 0 && first < all[at - 1].first);
  const sortedBy = selection.sort
    ? fieldsOf(dataset).get(selection.sort[0].field).name
    : shuffled
      ? 'trace'
      : undefined;
  const shape: CopyShape = {
    traceCount,
    longest,
    extendedTextCount: further.length,
    trailerCount: trailers.length,
    sortedBy,
    usesTimeScalar: scaled,
  };
  const { fileHeader } = namesOf(dataset, false);
  if (!toSu) conversion.revision = revisionOfCopy(fileHeader, layout, conversion, shape);
  const headerBytes = toSu ? TRACE_HEADER_BYTES : layout.headerBytes;
  const width = sampleBytes(conversion.format);
  const sampleTotal = conversion.sampleCount === undefined ? samples : traceCount * longest;
  const expectedBytes =
    FILE_HEADER_BYTES +
    (further.length + trailers.length) * TEXT_BYTES +
    traceCount * headerBytes +
    sampleTotal * width;

  const output = { inputs: [source.path], replace, expectedBytes };
  const { clipped, silenced, rounded } = await writeSeismicOutput(target, output, async (write, temporaryPath) => {
    const head = (intervalUs?: number): Uint8Array =>
      Buffer.concat(
        toSu ? [] : [convertFileHeader(fileHeader, layout, conversion, { ...shape, intervalUs }), ...further],
      );
    const plan = { dataset, selection, conversion, head, tail: Buffer.concat(trailers) };
    const totals = await writeTraces(job, plan, headerBytes + longest * width, { target, temporaryPath, write });
    await requireUnchanged(source.path, source.stamp);
    return totals;
  });

  const meanings = [layout.container, conversion.container].sort();
  const { stated } = layout;
  const notes = [
    ...droppedNotes(source),
    ...revisionNotes(fileHeader, fieldsOf(dataset), layout, conversion.revision),
    (newlyScaled || (scaled && layout.revision === 0)) &&
      `The start needs the time scalar (sctrh), and programs that ignore it will misread the traces' times.${layout.revision === 0 ? ` Revision 0 has none, so the copy is revision ${conversion.revision}.` : ''}`,
    rounded.delete('delrt') && 'The start cannot be stored exactly, so delrt gives it to within a sample.',
    rounded.size > 0 &&
      `Seismic Unix has no time scalar, so these are rounded to whole ms: ${[...rounded].join(', ')}.`,
    stated !== undefined &&
      (stated.headerScale !== 1 || AXES[stated.unit].quantity === 'depth') &&
      `The headers cannot say that the axis is in ${stated.unit}, so the copy needs --interval too.`,
    silenced > 0 && `${counted(silenced, 'trace')} had only samples too small for the new format, which are now zeros.`,
    clipped > 0 && `${counted(clipped, 'sample')} did not fit the new format and had to be clipped.`,
    !layout.variableLength &&
      shortest < longest &&
      'Traces with fewer samples in the time range, because of their delays, end in zeros.',
    !toSu && layout.trailerCount > trailers.length && 'The trailer is now an extended text header.',
    conversion.container !== layout.container &&
      `Bytes 181-240 of the trace headers are kept, though ${meanings.map((container) => CONTAINER_NAMES[container]).join(' and ')} give them different meanings.`,
    toSu && layout.headerBytes > TRACE_HEADER_BYTES && 'Seismic Unix has no extension headers, so they are left out.',
    toSu && !Number.isInteger(usualUs) && `The interval of ${usualUs} µs is rounded to whole µs.`,
  ];
  return { traceCount, notes: notes.filter((note) => note !== false) };
}
