import { listed } from '../../../shared/format/chunk';
import { BINARY_FIELD_SET } from '../../../shared/format/field-set';
import { HeaderBlock } from '../../../shared/format/header-block';
import { FILE_HEADER_BYTES, TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { newTextHeader } from '../../../shared/format/text';
import { writeSeismicOutput } from '../../edit/seismic-output';
import type { Job } from '../../threads/job';
import { chunksOf } from '../../survey/select/chunks';
import { INTERVAL_US, type Model } from './model';
import { MODELS, type ModelName } from './models';

const CHUNK_BYTES = 4 << 20;

function fileHeader(model: Model, traceCount: number, sampleCount: number): Uint8Array {
  const bytes = new Uint8Array(FILE_HEADER_BYTES);
  const lines = [
    model.title,
    '',
    `TRACES: ${traceCount}   SAMPLES: ${sampleCount}   INTERVAL: ${INTERVAL_US / 1000} MS   FORMAT: IBM FLOAT`,
    ...model.text,
  ];
  bytes.set(newTextHeader(Object.assign(lines, { 38: 'SEG Y REV1', 39: 'END TEXTUAL HEADER' })));
  const block = HeaderBlock.ofFileHeader(bytes, false);
  const values = {
    jobid: 1,
    lino: 1,
    reno: 1,
    ...model.binary,
    hdt: INTERVAL_US,
    hns: sampleCount,
    format: 1,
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
  options: { name?: ModelName; traces?: number; samples?: number; replace: boolean },
): Promise<void> {
  const { name = 'shots', replace } = options;
  const model = MODELS[name];
  const { traces: total = model.traces, samples: sampleCount = model.samples } = options;
  const unitBytes = TRACE_HEADER_BYTES + 4 * sampleCount;
  const expectedBytes = FILE_HEADER_BYTES + total * unitBytes;
  return writeSeismicOutput(target, { replace, expectedBytes }, async (write) => {
    await write(fileHeader(model, total, sampleCount));
    let done = 0;
    const chunks = chunksOf([{ first: 0, count: total }], Math.ceil(CHUNK_BYTES / unitBytes));
    for await (const { bytes } of job.map('demo.traces', chunks, (chunk) => ({
      name,
      indices: listed(chunk),
      sampleCount,
    }))) {
      await write(bytes);
      job.report({ phase: 'Writing', done: (done += bytes.length / unitBytes), total, unitBytes });
    }
  });
}
