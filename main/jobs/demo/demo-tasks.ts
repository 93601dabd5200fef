// A synthetic marine survey: parallel sail lines of shots into a 120-channel streamer.
import { FieldSet } from '../../../shared/format/field-set';
import { HeaderBlock } from '../../../shared/format/header-block';
import { numberToIbm } from '../../../shared/format/ibm';
import { TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { TRACE_FIELDS } from '../../../shared/format/trace-fields';
import { DEMO } from './survey';

const PEAK_HZ = 22;
const WATER_VELOCITY = 1490;
const LINE_BEARING = (25 * Math.PI) / 180;
/** Lines start over after this many, so that coordinates always fit their fields. */
const LINES_IN_BLOCK = 5000;
const FIELDS = new FieldSet(TRACE_FIELDS);

/** Two-way time at zero offset (s), stacking velocity (m/s), strength, and relief along the line (s). */
// prettier-ignore
const REFLECTORS = [
  [0.42, 1490, 1, 0.01], [0.66, 1620, -0.45, 0.015], [0.84, 1490, -0.3, 0.02], [0.93, 1780, 0.6, 0.03], [1.15, 1930, 0.4, 0.04],
  [1.38, 2080, -0.7, 0.05], [1.52, 2170, 0.5, 0.05], [1.81, 2350, 0.65, 0.07], [2.1, 2520, -0.5, 0.08], [2.38, 2700, 0.8, 0.09],
  [2.72, 2900, 0.5, 0.1], [3.05, 3080, -0.6, 0.11], [3.4, 3250, 0.7, 0.12],
];

function geometry(traceIndex: number): Record<string, number> {
  const shot = Math.floor(traceIndex / DEMO.channels);
  const channel = traceIndex % DEMO.channels;
  const line = Math.floor(shot / DEMO.shotsPerLine) % LINES_IN_BLOCK;
  const alongM = (shot % DEMO.shotsPerLine) * 2 * DEMO.groupM;
  const offset = DEMO.nearOffsetM + channel * DEMO.groupM;
  const place = (along: number): number[] => [
    Math.round(100 * (452_000 + along * Math.cos(LINE_BEARING) - line * 100 * Math.sin(LINE_BEARING))),
    Math.round(100 * (6_480_000 + along * Math.sin(LINE_BEARING) + line * 100 * Math.cos(LINE_BEARING))),
  ];
  const [[sx, sy], [gx, gy], [cdpx, cdpy]] = [alongM, alongM - offset, alongM - offset / 2].map(place);
  const cdp = line * 1000 + 4 * (shot % DEMO.shotsPerLine) + DEMO.channels - channel;
  const [tracl, fldr, tracf] = [traceIndex + 1, 1001 + shot, channel + 1];
  return {
    tracl,
    tracr: tracl,
    fldr,
    tracf,
    ep: fldr,
    cdp,
    trid: 1,
    offset,
    gelev: -8,
    sdepth: 6,
    scalel: 1,
    scalco: -100,
    sx,
    sy,
    gx,
    gy,
    counit: 1,
    cdpx,
    cdpy,
  };
}

function addWavelet(samples: Float64Array, timeS: number, strength: number): void {
  const stepS = DEMO.intervalUs / 1e6;
  const centre = Math.round(timeS / stepS);
  for (let at = Math.max(0, centre - 16); at < Math.min(samples.length, centre + 17); at++) {
    const phase = (Math.PI * PEAK_HZ * (at * stepS - timeS)) ** 2;
    samples[at] += strength * (1 - 2 * phase) * Math.exp(-phase);
  }
}

function synthesise(samples: Float64Array, traceIndex: number, { offset, cdp }: Record<string, number>): void {
  // Seeded by the trace, so that the file is the same however the work is divided.
  let state = Math.imul((traceIndex % 2 ** 31) + 1, 0x9e3779b1) | 1;
  for (let at = 0, smooth = 0, smoother = 0; at < samples.length; at++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    smooth = 0.5 * smooth + state / 2 ** 31;
    smoother = 0.4 * smoother + smooth;
    samples[at] = 14 * smoother;
  }
  addWavelet(samples, offset / WATER_VELOCITY, 90_000 / (offset + 100));
  for (const [zeroOffsetS, velocity, strength, reliefS] of REFLECTORS) {
    const timeS = Math.hypot(zeroOffsetS + reliefS * Math.sin((cdp % 1000) / 70), offset / velocity);
    addWavelet(samples, timeS, (1100 * strength) / (0.6 + timeS));
  }
}

export function traces({ indices, sampleCount }: { indices: Float64Array; sampleCount: number }): {
  bytes: Uint8Array;
} {
  const stride = TRACE_HEADER_BYTES + 4 * sampleCount;
  const block = new HeaderBlock(indices, new Uint8Array(indices.length * stride), stride, false);
  const samples = new Float64Array(sampleCount);
  indices.forEach((traceIndex, row) => {
    const values = { ...geometry(traceIndex), ns: sampleCount, dt: DEMO.intervalUs };
    for (const [name, value] of Object.entries(values)) block.write(FIELDS.get(name), row, value);
    synthesise(samples, traceIndex, values);
    for (let at = 0; at < sampleCount; at++)
      block.view.setUint32(row * stride + TRACE_HEADER_BYTES + 4 * at, numberToIbm(samples[at]));
  });
  return { bytes: block.bytes };
}
