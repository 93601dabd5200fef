// A synthetic marine survey: parallel sail lines of shots into a 120-channel streamer.
import { addWavelet, type Header, type Model } from './model';

const DEMO = { channels: 120, shotsPerLine: 200, groupM: 25, nearOffsetM: 100 };
const WATER_VELOCITY = 1490;
const LINE_BEARING = (25 * Math.PI) / 180;
/** Lines start over after this many, so that coordinates always fit their fields. */
const LINES_IN_BLOCK = 5000;

/** Two-way time at zero offset (s), stacking velocity (m/s), strength, and relief along the line (s). */
// prettier-ignore
const REFLECTORS = [
  [0.42, 1490, 1, 0.01], [0.66, 1620, -0.45, 0.015], [0.84, 1490, -0.3, 0.02], [0.93, 1780, 0.6, 0.03], [1.15, 1930, 0.4, 0.04],
  [1.38, 2080, -0.7, 0.05], [1.52, 2170, 0.5, 0.05], [1.81, 2350, 0.65, 0.07], [2.1, 2520, -0.5, 0.08], [2.38, 2700, 0.8, 0.09],
  [2.72, 2900, 0.5, 0.1], [3.05, 3080, -0.6, 0.11], [3.4, 3250, 0.7, 0.12],
];

function geometry(traceIndex: number): Header {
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

function addEvents(samples: Float64Array, { offset, cdp }: Header): void {
  addWavelet(samples, offset / WATER_VELOCITY, 90_000 / (offset + 100));
  for (const [zeroOffsetS, velocity, strength, reliefS] of REFLECTORS) {
    const timeS = Math.hypot(zeroOffsetS + reliefS * Math.sin((cdp % 1000) / 70), offset / velocity);
    addWavelet(samples, timeS, (1100 * strength) / (0.6 + timeS));
  }
}

export const SHOTS: Model = {
  traces: 4800,
  samples: 1000,
  title: 'SEGYSMITH DEMO SURVEY: SYNTHETIC MARINE SHOT RECORDS',
  text: [
    `CHANNELS: ${DEMO.channels}   GROUPS: ${DEMO.groupM} M   SHOTS: ${2 * DEMO.groupM} M   NEAR OFFSET: ${DEMO.nearOffsetM} M`,
    'SORTED BY SHOT, THEN CHANNEL. COORDINATES ARE IN CM (SCALAR -100).',
    '',
    'SHOT: BYTES 9-12   CHANNEL: 13-16   CDP: 21-24   OFFSET: 37-40',
    'SOURCE X, Y: 73-80   RECEIVER X, Y: 81-88   MIDPOINT X, Y: 181-188',
  ],
  binary: { ntrpr: DEMO.channels, fold: 30, tsort: 1 },
  header: geometry,
  addEvents,
};
