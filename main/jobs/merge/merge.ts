// Puts the traces of some files end to end, under the first one's headers.
import path from 'node:path';
import { UserError, usageError } from '../../../shared/errors';
import type { Chunk } from '../../../shared/format/chunk';
import { TRACE_HEADER_BYTES, traceBytes, type Layout } from '../../../shared/format/layout';
import { sampleBytes, sampleFormat, SU_FORMAT } from '../../../shared/format/samples';
import { VALUE_TYPES } from '../../../shared/format/value-types';
import type { Regrouped } from '../../../shared/protocol/merge';
import { counted, formatCount } from '../../../shared/wording';
import { fieldsOf, namesOf } from '../../edit/dataset';
import { writeSeismicOutput } from '../../edit/seismic-output';
import { naming } from '../../io/failures';
import { requireUnchanged } from '../../io/stamp';
import { allTraces, chunksOf, chunkTraces, trackedChunks } from '../../survey/select/chunks';
import type { Job } from '../../threads/job';
import { LARGEST_SHORT, type Conversion } from '../copy/conversion';
import { convertFileHeader, lacksTimeScalar, revisionNotes, revisionOfCopy } from '../copy/convert-headers';
import { droppedNotes, requireSureReading } from '../copy/doubts';
import { binaryValue, envelopeOf, setWidened, widenedValue } from './envelope';
import { mendingAny, openInputs, type Input, type InputOptions } from './inputs';
import { differences, listed, requireAlike } from './likeness';

export interface MergeOptions extends InputOptions {
  /** In place of the first file's. */
  format?: number;
  clip: boolean;
}

const layoutOf = ({ dataset }: Input): Layout => dataset.source.layout;
const hasFalseScalars = ({ dataset }: Input): boolean => lacksTimeScalar(fieldsOf(dataset), dataset.source.layout);
const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, value));
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function conversionFor(first: Layout, target: string, { format, clip }: MergeOptions): Conversion {
  const extension = path.extname(target).toLowerCase();
  const toSu = extension === '.su' || (first.container === 'su' && !/^\.se?gy$|^\.seg$/.test(extension));
  const container = toSu ? 'su' : 'segy';
  if (container === 'su' && (format ?? SU_FORMAT) !== SU_FORMAT)
    throw usageError('a Seismic Unix file holds IEEE floats only. Leave out --to-format.');
  return {
    container,
    format: container === 'su' ? SU_FORMAT : (format ?? first.format),
    byteOrder: first.container !== 'segy' && !toSu ? 'big' : first.byteOrder,
    sampleCount: first.variableLength ? undefined : first.samplesPerTrace,
    clip,
  };
}

/** Whether a revision 0 header would change the times of a later file's traces. */
async function needsTimeScalar(job: Job, [first, ...others]: readonly Input[]): Promise<boolean> {
  if (layoutOf(first).revision > 0 || layoutOf(first).container !== 'segy') return false;
  const firstIsFalse = hasFalseScalars(first);
  for (const input of others) {
    const { name, dataset } = input;
    const { layout } = dataset.source;
    if (hasFalseScalars(input)) {
      if (!firstIsFalse) return true;
    } else if (layout.container === 'segy' && (layout.revision > 0 || firstIsFalse)) {
      const scales = await naming(name, async () => {
        const chunks = trackedChunks(job, 'Reading times', layout, allTraces(layout));
        for await (const found of job.map('merge.scalesTimes', chunks, (traces) => ({ dataset, traces })))
          if (found) return true;
        return false;
      });
      if (scales) return true;
    }
  }
  return false;
}

/** The bytes before and after the traces. Sets the conversion's revision. */
async function surroundings(
  job: Job,
  inputs: readonly Input[],
  conversion: Conversion,
): Promise<{ head: Uint8Array; tail: Uint8Array; notes: string[] }> {
  if (conversion.container === 'su') return { head: new Uint8Array(), tail: new Uint8Array(), notes: [] };
  const [first, ...others] = inputs;
  const { fileHeader, extendedText, trailers, notes } = await naming(first.name, () => envelopeOf(job, first.dataset));
  const raised = await needsTimeScalar(job, inputs);
  const layout = raised ? { ...layoutOf(first), revision: 1 } : layoutOf(first);
  const shape = {
    traceCount: sum(inputs.map((input) => layoutOf(input).traceCount)),
    longest: largest(inputs.map((input) => layoutOf(input).samplesPerTrace)),
    extendedTextCount: extendedText.length,
    trailerCount: trailers.length,
  };
  const header = fileHeader?.clone();
  for (const name of ['ntrpr', 'nart'] as const) {
    const counts = inputs.map((input) => widenedValue(namesOf(input.dataset, false).fileHeader, layoutOf(input), name));
    if (header) setWidened(header, layout, name, largest(counts));
  }
  conversion.revision = revisionOfCopy(header, layout, conversion, shape);

  const kept = Buffer.concat([...extendedText, ...trailers]);
  const losing: string[] = [];
  for (const { name, dataset } of others) {
    const own = await naming(name, () => envelopeOf(job, dataset));
    const records = Buffer.concat([...own.extendedText, ...own.trailers]);
    if (records.length > 0 && !records.equals(kept)) losing.push(name);
  }
  if (losing.length > 0) notes.push(`The extended text headers and trailers of ${listed(losing)} are left out.`);
  if (raised) notes.push('The output is revision 1, because the files differ in their use of the time scalar.');
  notes.push(...revisionNotes(fileHeader, fieldsOf(first.dataset), layoutOf(first), conversion.revision));
  const cleared = conversion.revision > 0 ? others.filter(hasFalseScalars).map(({ name }) => name) : [];
  if (cleared.length > 0)
    notes.push(`A vendor's values at bytes 215-216 of ${listed(cleared)} are cleared in traces that have times.`);
  return {
    head: Buffer.concat([convertFileHeader(header, layout, conversion, shape), ...extendedText]),
    tail: Buffer.concat(trailers),
    notes,
  };
}

/** What the output does not keep of the inputs as they were. */
function changeNotes(inputs: readonly Input[], { container, format }: Conversion): string[] {
  const about = (holds: (layout: Layout) => boolean, note: (names: string) => string): string | false => {
    const names = inputs.filter((input) => holds(layoutOf(input))).map(({ name }) => name);
    return names.length > 0 && note(listed(names));
  };
  const { type, label } = sampleFormat(format);
  const polarities = differences(
    inputs,
    inputs.map(({ dataset }) => {
      const code = binaryValue(namesOf(dataset, false).fileHeader, 'polyt');
      return code === 1 || code === 2 ? `code ${code}` : undefined;
    }),
  );
  const seen = new Set<string>();
  const repeated = inputs.filter(({ dataset: { source } }) => seen.has(source.path) || !seen.add(source.path));
  return [
    ...inputs.flatMap(({ name, dataset }) => droppedNotes(dataset.source).map((note) => `${name}: ${note}`)),
    repeated.length > 0 && `The traces of ${listed(repeated.map(({ name }) => name))} are there more than once.`,
    about(
      (layout) => layout.format !== format,
      (names) =>
        `The samples of ${names} are converted to format ${format} (${label})${VALUE_TYPES[type].integer ? ', which rounds to whole numbers' : ''}.`,
    ),
    about(
      (layout) => layout.container !== container,
      (names) => `Bytes 181-240 of ${names} are kept, though SEG-Y and Seismic Unix give them different meanings.`,
    ),
    about(
      (layout) => container === 'su' && layout.headerBytes > TRACE_HEADER_BYTES,
      (names) => `Seismic Unix has no extension headers, so those of ${names} are left out.`,
    ),
    about(
      (layout) => container === 'su' && !Number.isInteger(layout.sampleIntervalUs),
      () => 'The interval is rounded to whole µs.',
    ),
    polarities !== undefined && `The impulse polarities differ, and no sample is reversed: ${polarities}.`,
  ].filter((note) => note !== false);
}

function* chunksOfAll(
  job: Job,
  inputs: readonly Input[],
  outputBytesPerTrace: number,
): Generator<Input & { traces: Chunk }> {
  const total = sum(inputs.map((input) => layoutOf(input).traceCount));
  let done = 0;
  for (const input of inputs) {
    const layout = layoutOf(input);
    for (const traces of chunksOf(allTraces(layout), chunkTraces(layout, 2 * outputBytesPerTrace))) {
      job.report({ phase: 'Merging', done, total, unitBytes: traceBytes(layout) });
      yield { ...input, traces };
      done += traces.length;
    }
  }
}

async function writeMerged(
  job: Job,
  inputs: readonly Input[],
  target: string,
  options: MergeOptions,
): Promise<Regrouped> {
  for (const { name, dataset } of inputs)
    await naming(name, () => requireSureReading(dataset.source, { scaled: false }));
  const layouts = inputs.map(layoutOf);
  const conversion = conversionFor(layouts[0], target, options);
  const toSu = conversion.container === 'su';
  await requireAlike(job, inputs, !toSu);
  const longest = largest(layouts.map(({ samplesPerTrace }) => samplesPerTrace));
  if (toSu && Math.max(longest, layouts[0].sampleIntervalUs) > LARGEST_SHORT)
    throw new UserError(
      `Seismic Unix holds at most ${formatCount(LARGEST_SHORT)} samples a trace, and as many µs between them.`,
    );
  const { head, tail, notes } = await surroundings(job, inputs, conversion);

  const traceCount = sum(layouts.map((layout) => layout.traceCount));
  const headerBytes = toSu ? TRACE_HEADER_BYTES : layouts[0].headerBytes;
  const width = sampleBytes(conversion.format);
  const samplesIn = (layout: Layout): number =>
    (layout.traceEndOffset - layout.firstTraceOffset - layout.traceCount * layout.headerBytes) /
    sampleBytes(layout.format);
  const output = {
    inputs: inputs.map(({ dataset }) => dataset.source.path),
    replace: options.replace,
    expectedBytes: head.length + traceCount * headerBytes + sum(layouts.map(samplesIn)) * width + tail.length,
  };
  let clipped = 0;
  let silenced = 0;
  await writeSeismicOutput(target, output, async (write) => {
    await write(head);
    const chunks = chunksOfAll(job, inputs, headerBytes + longest * width);
    for await (const part of job.map('merge.convertNamed', chunks, (chunk) => ({ ...chunk, conversion }))) {
      await write(part.bytes);
      clipped += part.clipped;
      silenced += part.silenced;
    }
    await write(tail);
    for (const { name, dataset } of inputs)
      await naming(name, () => requireUnchanged(dataset.source.path, dataset.source.stamp));
    job.control.throwIfCancelled();
  });
  notes.push(...changeNotes(inputs, conversion));
  if (silenced > 0)
    notes.push(`${counted(silenced, 'trace')} had only samples too small for the new format, which are now zeros.`);
  if (clipped > 0) notes.push(`${counted(clipped, 'sample')} did not fit the new format and had to be clipped.`);
  return { fileCount: inputs.length, traceCount, notes };
}

export async function mergeFiles(job: Job, target: string, options: MergeOptions): Promise<Regrouped> {
  const { inputs, notes } = await openInputs(job, target, options);
  const merged = await mendingAny(job, inputs, options.mended, (found) => writeMerged(job, found, target, options));
  return { ...merged, notes: [...notes, ...merged.notes] };
}
