import { listed } from '../../../shared/format/chunk';
import { BINARY_FIELD_SET } from '../../../shared/format/field-set';
import { HeaderBlock } from '../../../shared/format/header-block';
import { FILE_HEADER_BYTES, TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { newTextHeader } from '../../../shared/format/text';
import { writeSeismicOutput } from '../../edit/seismic-output';
import type { Job } from '../../threads/job';
import { chunksOf } from '../../survey/select/chunks';
import { DEMO } from './survey';

const CHUNK_BYTES = 4 << 20;

function fileHeader(traceCount: number, sampleCount: number): Uint8Array {
  const bytes = new Uint8Array(FILE_HEADER_BYTES);
  const lines = [
    'SEGYSMITH DEMO SURVEY: SYNTHETIC MARINE SHOT RECORDS',
    '',
    `TRACES: ${traceCount}   SAMPLES: ${sampleCount}   INTERVAL: ${DEMO.intervalUs / 1000} MS   FORMAT: IBM FLOAT`,
    `CHANNELS: ${DEMO.channels}   GROUPS: ${DEMO.groupM} M   SHOTS: ${2 * DEMO.groupM} M   NEAR OFFSET: ${DEMO.nearOffsetM} M`,
    'SORTED BY SHOT, THEN CHANNEL. COORDINATES ARE IN CM (SCALAR -100).',
    '',
    'SHOT: BYTES 9-12   CHANNEL: 13-16   CDP: 21-24   OFFSET: 37-40',
    'SOURCE X, Y: 73-80   RECEIVER X, Y: 81-88   MIDPOINT X, Y: 181-188',
  ];
  bytes.set(newTextHeader(Object.assign(lines, { 38: 'SEG Y REV1', 39: 'END TEXTUAL HEADER' })));
  const block = HeaderBlock.ofFileHeader(bytes, false);
  const values = {
    jobid: 1,
    lino: 1,
    reno: 1,
    ntrpr: DEMO.channels,
    hdt: DEMO.intervalUs,
    hns: sampleCount,
    format: 1,
    fold: 30,
    tsort: 1,
    mfeet: 1,
    rev: 256,
    trflag: 1,
  };
  for (const [name, value] of Object.entries(values)) block.write(BINARY_FIELD_SET.get(name), 0, value);
  return bytes;
}

export function writeDemo(
  job: Job,
  target: string,
  options: { traces?: number; samples?: number; replace: boolean },
): Promise<void> {
  const { traces: total = DEMO.traces, samples: sampleCount = DEMO.samples, replace } = options;
  const unitBytes = TRACE_HEADER_BYTES + 4 * sampleCount;
  const expectedBytes = FILE_HEADER_BYTES + total * unitBytes;
  return writeSeismicOutput(target, { replace, expectedBytes }, async (write) => {
    await write(fileHeader(total, sampleCount));
    let done = 0;
    const chunks = chunksOf([{ first: 0, count: total }], Math.ceil(CHUNK_BYTES / unitBytes));
    for await (const { bytes } of job.map('demo.traces', chunks, (chunk) => ({
      indices: listed(chunk),
      sampleCount,
    }))) {
      await write(bytes);
      job.report({ phase: 'Writing', done: (done += bytes.length / unitBytes), total, unitBytes });
    }
  });
}
