import { FieldSet } from '../../../shared/format/field-set';
import { HeaderBlock } from '../../../shared/format/header-block';
import { numberToIbm } from '../../../shared/format/ibm';
import { TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { TRACE_FIELDS } from '../../../shared/format/trace-fields';
import { fillWithNoise, INTERVAL_US } from './model';
import { MODELS, type ModelName } from './models';

const FIELDS = new FieldSet(TRACE_FIELDS);

export function traces({
  name,
  indices,
  sampleCount,
}: {
  name: ModelName;
  indices: Float64Array;
  sampleCount: number;
}): {
  bytes: Uint8Array;
} {
  const model = MODELS[name];
  const stride = TRACE_HEADER_BYTES + 4 * sampleCount;
  const block = new HeaderBlock(indices, new Uint8Array(indices.length * stride), stride, false);
  const samples = new Float64Array(sampleCount);
  indices.forEach((traceIndex, row) => {
    const values = { ...model.header(traceIndex), ns: sampleCount, dt: INTERVAL_US };
    for (const [field, value] of Object.entries(values)) block.write(FIELDS.get(field), row, value);
    fillWithNoise(samples, traceIndex);
    model.addEvents(samples, values);
    for (let at = 0; at < sampleCount; at++)
      block.view.setUint32(row * stride + TRACE_HEADER_BYTES + 4 * at, numberToIbm(samples[at]));
  });
  return { bytes: block.bytes };
}
