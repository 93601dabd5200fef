// Writes a file for each value of a field: one pass over the headers to count, and one over the traces.
import path from 'node:path';
import { UserError } from '../../../shared/errors';
import { tidy } from '../../../shared/format/axis';
import { FILE_HEADER_BYTES, TEXT_BYTES, traceBytes, type Layout } from '../../../shared/format/layout';
import { headerScaleOf } from '../../../shared/format/timing';
import type { Value } from '../../../shared/format/value-types';
import type { Regrouped } from '../../../shared/protocol/merge';
import { fieldsOf, type Dataset } from '../../edit/dataset';
import { withEditedInterval } from '../../edit/edited-interval';
import { writeOutputSet } from '../../edit/output-set';
import { changedOnDiskError, requireUnchanged } from '../../io/stamp';
import { allTraces, chunkTraces, trackedChunks } from '../../survey/select/chunks';
import type { Job } from '../../threads/job';
import type { Conversion } from '../copy/conversion';
import { convertFileHeader, revisionNotes, revisionOfCopy } from '../copy/convert-headers';
import { droppedNotes, requireSureReading } from '../copy/doubts';
import { envelopeOf, setWidened, widenedValue, type Envelope } from '../merge/envelope';
import { Census, type Part } from './census';

export interface SplitOptions {
  /** The input's name, which the outputs are named after. */
  name: string;
  by: string;
  scaled: boolean;
  folder: string;
  replace: boolean;
  /** Other files that must never be replaced. */
  spared?: readonly string[];
}

/** A float32 is named by the fewest digits that tell it from every other: 0.1, not 0.10000000149011612. */
function valueInName(value: Value, isFloat32: boolean): string {
  for (let digits = 1; isFloat32 && digits <= 9; digits++) {
    const short = Number(Number(value).toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

/** What a part's traces stand under: the input's headers, with the part's own counts, length and interval. */
function headOf(part: Part, census: Census, envelope: Envelope, layout: Layout, conversion: Conversion): Uint8Array {
  const header = envelope.fileHeader?.clone();
  if (conversion.container === 'su') return new Uint8Array();
  const [data, auxiliary] = [widenedValue(header, layout, 'ntrpr'), widenedValue(header, layout, 'nart')];
  if (header && data > 0 && auxiliary >= 0) {
    const size = census.ensembleSize(part, data + auxiliary);
    setWidened(header, layout, 'ntrpr', Math.min(data, size));
    setWidened(header, layout, 'nart', Math.max(0, size - data));
  }
  const { traceCount, shortest, longest, intervalMs } = part;
  if (
    header &&
    intervalMs !== undefined &&
    layout.sampleIntervalUs > 0 &&
    intervalMs !== layout.sampleIntervalUs / 1000
  )
    setWidened(header, layout, 'hdt', tidy((intervalMs * 1000) / headerScaleOf(layout)));
  const fixed = !layout.variableLength || (shortest === longest && longest > 0 && intervalMs !== undefined);
  const own = { ...conversion, sampleCount: fixed ? longest : undefined };
  const { extendedText, trailers } = envelope;
  const shape = { traceCount, longest, extendedTextCount: extendedText.length, trailerCount: trailers.length };
  return Buffer.concat([convertFileHeader(header, layout, own, shape), ...extendedText]);
}

export async function splitDataset(job: Job, unsaved: Dataset, options: SplitOptions): Promise<Regrouped> {
  const dataset = withEditedInterval(unsaved);
  const { source } = dataset;
  const { layout } = source;
  const container = layout.container === 'su' ? 'su' : 'segy';
  const { format, byteOrder, traceCount, samplesPerTrace } = layout;
  const { folder, scaled, replace, spared = [] } = options;
  const key = fieldsOf(dataset).get(options.by);
  const by = key.name;
  requireSureReading(source, { scaled });
  if (traceCount === 0) throw new UserError('the file has no traces, so nothing was written.');

  const census = new Census(by);
  const counting = trackedChunks(job, 'Counting', layout, allTraces(layout));
  for await (const keys of job.map('split.keys', counting, (traces) => ({ dataset, traces, by, scaled })))
    census.add(keys);

  const envelope = await envelopeOf(job, dataset);
  const { fileHeader, extendedText, trailers } = envelope;
  const sampleCount = layout.variableLength ? undefined : samplesPerTrace;
  const conversion: Conversion = { container, format, byteOrder, sampleCount, clip: false };
  if (container === 'segy') {
    const counts = { extendedTextCount: extendedText.length, trailerCount: trailers.length };
    conversion.revision = revisionOfCopy(fileHeader, layout, conversion, {
      ...counts,
      traceCount,
      longest: samplesPerTrace,
    });
  }
  // Where the whole needs a time scalar, every part declares one, since its traces are written to suit.
  const headLayout = layout.revision === 0 && conversion.revision ? { ...layout, revision: 1 } : layout;

  const stem = path.parse(options.name).name;
  const isFloat32 = key.type === 'float32' && !(scaled && (key.scalar ?? key.twin));
  const names = Array.from(
    census.parts.keys(),
    (value) => `${stem}-${valueInName(value, isFloat32)}${container === 'su' ? '.su' : '.sgy'}`,
  );
  const envelopeBytes = fileHeader ? FILE_HEADER_BYTES + (extendedText.length + trailers.length) * TEXT_BYTES : 0;
  const output = {
    inputs: [source.path, ...spared],
    replace,
    expectedBytes: names.length * envelopeBytes + layout.traceEndOffset - layout.firstTraceOffset,
    throwIfCancelled: () => job.control.throwIfCancelled(),
  };
  const tail = Buffer.concat(trailers);
  await writeOutputSet(folder, names, output, async (append) => {
    const written = new Float64Array(names.length);
    const chunks = trackedChunks(
      job,
      'Splitting',
      layout,
      allTraces(layout),
      chunkTraces(layout, 2 * traceBytes(layout)),
    );
    const inputOf = { dataset, by, scaled, conversion };
    for await (const { bytes, shares } of job.map('split.dealt', chunks, (traces) => ({ ...inputOf, traces }))) {
      let start = 0;
      for (const share of shares) {
        const part = census.parts.get(share.value);
        if (!part || written[part.position] + share.traceCount > part.traceCount) throw changedOnDiskError();
        const { position } = part;
        if (written[position] === 0) await append(position, headOf(part, census, envelope, headLayout, conversion));
        await append(position, bytes.subarray(start, share.end));
        written[position] += share.traceCount;
        if (written[position] === part.traceCount) await append(position, tail, true);
        start = share.end;
      }
    }
    await requireUnchanged(source.path, source.stamp);
  });
  const notes = [
    ...droppedNotes(source),
    ...revisionNotes(fileHeader, fieldsOf(dataset), layout, conversion.revision),
    ...envelope.notes,
  ];
  return { fileCount: names.length, traceCount, notes };
}
