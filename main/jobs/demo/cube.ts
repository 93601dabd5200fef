// A synthetic stacked cube: layers over a dome, cut by a fault, with a channel in one of them.
import { addWavelet, type Header, type Model } from './model';

const [INLINES, CROSSLINES] = [90, 120];
const [FIRST_INLINE, FIRST_CROSSLINE] = [1001, 2001];
const BIN_M = 25;
const AZIMUTH = (70 * Math.PI) / 180;
const LAYERS = 26;
const CHANNEL_LAYER = 9;

function header(traceIndex: number): Header {
  const [row, column] = [Math.floor(traceIndex / CROSSLINES), traceIndex % CROSSLINES];
  // Rows start over, so that coordinates always fit their fields.
  const [along, across] = [column * BIN_M, (row % 100_000) * BIN_M];
  return {
    ...{ tracl: column + 1, tracr: traceIndex + 1, cdp: traceIndex + 1, trid: 1, scalco: -100, counit: 1 },
    cdpx: Math.round(100 * (452_000 + along * Math.sin(AZIMUTH) - across * Math.cos(AZIMUTH))),
    cdpy: Math.round(100 * (6_480_000 + along * Math.cos(AZIMUTH) + across * Math.sin(AZIMUTH))),
    iline: FIRST_INLINE + row,
    xline: FIRST_CROSSLINE + column,
  };
}

function addEvents(samples: Float64Array, { iline, xline }: Header): void {
  const [u, v] = [((iline - FIRST_INLINE) % INLINES) / INLINES, (xline - FIRST_CROSSLINE) / CROSSLINES];
  const dome = Math.exp(-9 * ((u - 0.5) ** 2 + (v - 0.42) ** 2));
  const inChannel = Math.abs(u - 0.35 - 0.14 * Math.sin(11 * v) - 0.25 * v) < 0.04;
  for (let layer = 0; layer < LAYERS; layer++) {
    const depth = layer / LAYERS;
    const faulted = depth > 0.15 && v > 0.6 + 0.2 * depth + 0.1 * u;
    const timeS = 0.12 + 1.05 * depth + 0.012 * Math.sin(5.3 * layer) + depth * (0.05 * v - 0.16 * dome);
    const strength = layer === CHANNEL_LAYER && inChannel ? -1.6 : Math.cos(2.4 * layer * layer);
    addWavelet(samples, timeS + (faulted ? 0.028 : 0), 420 * strength);
  }
}

export const CUBE: Model = {
  traces: INLINES * CROSSLINES,
  samples: 300,
  title: 'SEGYSMITH DEMO CUBE: SYNTHETIC 3D STACK',
  text: [
    `BINS: ${BIN_M} M X ${BIN_M} M   FIRST INLINE: ${FIRST_INLINE}   CROSSLINES: ${FIRST_CROSSLINE}-${FIRST_CROSSLINE + CROSSLINES - 1}`,
    'SORTED BY INLINE, THEN CROSSLINE. COORDINATES ARE IN CM (SCALAR -100).',
    '',
    'INLINE: BYTES 189-192   CROSSLINE: 193-196   BIN X, Y: 181-188',
  ],
  binary: { ntrpr: 1, fold: 1, tsort: 4 },
  header,
  addEvents,
};
