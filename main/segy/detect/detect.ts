import { UserError } from '../../../shared/errors';
import {
  FILE_HEADER_BYTES,
  LIMITS,
  TEXT_BYTES,
  TRACE_HEADER_BYTES,
  type Layout,
  type Overrides,
  type Warning,
} from '../../../shared/format/layout';
import { findSampleFormat, FIXED_POINT_FORMAT, sampleFormat } from '../../../shared/format/samples';
import { decodeText, detectTextEncoding } from '../../../shared/format/text';
import { spread } from '../../../shared/ranges';
import { formatCount } from '../../../shared/wording';
import type { TracePattern } from '../chain/follow';
import { intervalIn, isBlank, sampleCountIn } from '../chain/header-bytes';
import { resembles } from '../chain/likeness';
import type { Evidence } from './evidence';
import { isFormatCode, proposeFrames, type Frame } from './frames';
import { notSegyError, recogniseOtherFormat } from './not-segy';
import { declaredInterval, suggestInterval, withIntervalsJudged, withStatedInterval } from './interval';
import { patternOf } from './pattern';
import { declaredWidth, proposeLayouts } from './proposals';
import { probedValues, usualValue, type Reading } from './reading';
import { guessFormat, looksByteSwapped } from './sample-evidence';
import { warningsFor } from './warnings';
import { RIVAL_MARGIN, weigh } from './weigh';

const PAIRWISE_SWAPPED_MARKS = [0x02010403, 0x03040102];
const LONGEST_PADDING = 1 << 16;
const FEET = 2;
const SAMPLED_TRACES = 8;
const SAMPLED_BYTES_PER_TRACE = 384;

export interface Guess {
  layout: Layout;
  warnings: Warning[];
  pattern: TracePattern;
  /** The offsets at which a probe found no header. */
  suspects: number[];
}

/** Weighs the headers' proposals against the file, in a number of reads that does not depend on its size. */
export function detectLayout(evidence: Evidence, overrides: Overrides, namedSu: boolean): Guess {
  if (overrides.format !== undefined) sampleFormat(overrides.format);
  const start = evidence.bytes(0, FILE_HEADER_BYTES + TEXT_BYTES);
  const frames = proposeFrames(evidence, overrides, namedSu);
  if (frames.some((frame) => PAIRWISE_SWAPPED_MARKS.includes(frame.declared('byteorder')))) {
    throw new UserError(
      'the byte order mark says that bytes are swapped in pairs, which is not supported. Convert the file with "dd conv=swab".',
    );
  }
  const otherFormat = recogniseOtherFormat(start);
  // Without a format code, a frame is not worth a search through a file that is plainly something else.
  const worthTrying = (frame: Frame): boolean =>
    frame.cost < 2 ||
    evidence.record(FILE_HEADER_BYTES - TEXT_BYTES) !== 'text' ||
    evidence.record(FILE_HEADER_BYTES) !== 'text';
  const proposals = frames.filter(worthTrying).flatMap((frame) => proposeLayouts(evidence, frame, overrides));
  const readings = weigh(evidence, proposals, overrides.samples === undefined).filter((reading) =>
    isBelievable(evidence, reading, overrides),
  );
  const [reading] = readings;
  if (otherFormat && !reading?.confirmed) throw otherFormat;
  if (!reading) throw unreadableError(evidence, frames, start);
  if (reading.sampleCount > LIMITS.samplesPerTrace) {
    throw new UserError(
      `${formatCount(reading.sampleCount)} samples a trace is past Segysmith's limit of ${formatCount(LIMITS.samplesPerTrace)}. If the count is wrong, give --samples N.`,
    );
  }
  const extensions = reading.headerBytes / TRACE_HEADER_BYTES - 1;
  if (extensions > LIMITS.extensionHeaders) {
    throw new UserError(
      `each trace has ${formatCount(extensions)} extension headers, which is past Segysmith's limit of ${LIMITS.extensionHeaders}.`,
    );
  }
  const samples = someSamples(evidence, reading);
  const rivals = readings.filter((other) => other.score >= reading.score - RIVAL_MARGIN && differs(other, reading));
  // A Seismic Unix count such as 257 reads alike in both byte orders, which leaves only the samples to go by.
  const [winner = reading, rival] = [reading, ...rivals].filter(
    ({ frame }) => frame.container !== 'su' || !looksByteSwapped(samples, frame.format, frame.little),
  );
  const settled = reading.traceCount === 0 || (reading.cost <= 0 && reading.leftoverBytes === 0 && reading.confirmed);
  const found = layoutOf(evidence, withoutPadding(evidence, winner), overrides, samples);
  const layout = withStatedInterval(found, overrides.interval);
  return {
    layout,
    pattern: patternOf(evidence, winner, layout.format, found.sampleIntervalUs, overrides.samples !== undefined),
    suspects: winner.missed.map((index) => winner.start + index * winner.stride),
    warnings: warningsFor({
      evidence,
      reading: winner,
      rival: settled ? undefined : rival,
      layout,
      overrides,
      samples,
    }),
  };
}

/** Padding to a block size may be longer than a trace. It shows by not being a whole number of them. */
function withoutPadding(evidence: Evidence, reading: Reading): Reading {
  const { end, stride, reference } = reading;
  let { traceCount, leftoverBytes } = reading;
  if (
    !reference ||
    leftoverBytes === 0 ||
    !isBlank(evidence.bytes(end - leftoverBytes, Math.min(leftoverBytes, LONGEST_PADDING)))
  )
    return reading;
  while (traceCount > 1 && isBlank(evidence.bytes(end - leftoverBytes - stride, Math.min(stride, LONGEST_PADDING)))) {
    if (leftoverBytes > LONGEST_PADDING) return reading;
    traceCount--;
    leftoverBytes += stride;
  }
  return { ...reading, traceCount, leftoverBytes };
}

function differs(a: Reading, b: Reading): boolean {
  return (
    (['start', 'headerBytes', 'sampleCount', 'sampleWidth'] as const).some((key) => a[key] !== b[key]) ||
    a.frame.little !== b.frame.little
  );
}

/** Any bytes can be cut into traces, so a reading needs headers that were found, or a start that is clearly SEG-Y's. */
function isBelievable(evidence: Evidence, reading: Reading, overrides: Overrides): boolean {
  const { frame, confirmed, leftoverBytes, reference } = reading;
  if (confirmed) return true;
  if (frame.container === 'su')
    return leftoverBytes === 0 && reading.traceCount === 1 && reference !== undefined && reading.cost <= 1;
  if (overrides.format !== undefined && overrides.samples !== undefined) return true;
  return (
    isFormatCode(overrides.format ?? frame.format) &&
    (leftoverBytes === 0 || reference !== undefined || evidence.record(frame.textOffset) === 'text')
  );
}

function unreadableError(evidence: Evidence, frames: readonly Frame[], start: Uint8Array): UserError {
  const segy = frames.some(
    (frame) => frame.container === 'segy' && frame.cost === 0 && evidence.record(frame.textOffset) !== 'other',
  );
  return segy
    ? new UserError(
        'no header gives the number of samples a trace, and the traces do not show it. Give it with --samples N.',
      )
    : notSegyError(start, evidence.size);
}

/** Whole samples from the middle of a few traces, where a mute is least likely. */
function someSamples(evidence: Evidence, reading: Reading): Uint8Array {
  const { start, stride, headerBytes, traceCount, variable, sampleCount, sampleWidth, reference, missed } = reading;
  const count = Math.min(sampleCount, Math.floor(SAMPLED_BYTES_PER_TRACE / sampleWidth));
  const skip = headerBytes + Math.floor((sampleCount - count) / 2) * sampleWidth;
  const traces = spread(variable ? 1 : traceCount, SAMPLED_TRACES);
  // Where bytes were lost, a trace's guessed place may hold a header's bytes, or samples cut in two.
  const inPlace = traces.filter((index) => {
    const header = missed.length > 0 && reference ? evidence.header(start + index * stride) : undefined;
    return !reference || !header || isBlank(header) || resembles(reference, header);
  });
  return Buffer.concat(
    Array.from(inPlace.length > 0 ? inPlace : traces, (index) =>
      evidence.bytes(start + index * stride + skip, count * sampleWidth),
    ),
  );
}

function layoutOf(evidence: Evidence, reading: Reading, overrides: Overrides, samples: Uint8Array): Layout {
  const { frame, start, end, extendedTextCount, headerBytes } = reading;
  const sampleByteOrder = overrides.sampleByteOrder ?? frame.byteOrder;
  const declaredFits =
    reading.sampleWidth === declaredWidth(frame, overrides) &&
    (findSampleFormat(frame.format) || frame.format === FIXED_POINT_FORMAT);
  const format =
    overrides.format ??
    (declaredFits ? frame.format : guessFormat(samples, reading.sampleWidth, sampleByteOrder === 'little'));
  const usesRevision1 =
    extendedTextCount > 0 || (frame.revision === undefined && [0x0001, 0x0010, 0x1000].includes(frame.declared('rev')));
  const sampleIntervalUs = declaredInterval(frame.declared, frame.modern) || usualValue(evidence, reading, intervalIn);
  const text = evidence.bytes(frame.textOffset, frame.container === 'segy' ? TEXT_BYTES : 0);
  const textEncoding = overrides.textEncoding ?? detectTextEncoding(text);
  return withIntervalsJudged({
    container: frame.container,
    textOffset: frame.textOffset,
    extendedTextCount,
    firstTraceOffset: start,
    traceEndOffset: end - reading.leftoverBytes,
    trailerOffset: end,
    trailerCount: Math.floor((evidence.size - end) / TEXT_BYTES),
    headerBytes,
    byteOrder: frame.byteOrder,
    sampleByteOrder,
    format: sampleFormat(format).code,
    samplesPerTrace: reading.sampleCount,
    variableLength: reading.variable,
    sampleIntervalUs,
    probed: {
      intervalsUs: [...new Set(probedValues(evidence, reading, intervalIn))].filter((us) => us > 0),
      sampleCount: usualValue(evidence, reading, sampleCountIn),
    },
    suggestedInterval:
      overrides.interval === undefined
        ? suggestInterval(decodeText(text, textEncoding), sampleIntervalUs, frame.declared('mfeet') === FEET)
        : undefined,
    traceCount: reading.traceCount,
    textEncoding,
    revision: frame.revision || (frame.revision === undefined && frame.modern ? 2 : Number(usesRevision1)),
  });
}
