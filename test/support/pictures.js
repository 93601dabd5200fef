// Files that are not drawn as ordinary seismic is.
import { segyBytes } from './segy.js';

/** 1500 at the top, rising evenly to 4500 at the bottom. The first `muted` samples are zero. */
export function velocityModel({ muted = 0, ...options } = {}) {
  return segyBytes({
    traces: 50,
    samples: 301,
    format: 5,
    sample: (_, at) => (at < muted ? 0 : 1500 + 10 * at),
    ...options,
  });
}

/** In metres, down a slope of about thirty record lengths. */
function seabedDepth(index) {
  return 100 + 0.2 * index + 15 * Math.sin(index / 170);
}

/** The recording window moves in steps of 10 ms, to stay just above the seabed. */
export function seabedDelayMs(index) {
  return 10 * Math.floor(seabedDepth(index) / 0.75 / 10) - 10;
}

/** Records of 50 ms, with the water depth in `swdep` in tenths of a metre. */
export function subBottomLine() {
  return segyBytes({
    ...{ traces: 6000, samples: 250, format: 5, binary: { hdt: 200 } },
    header: (index) => ({ dt: 200, delrt: seabedDelayMs(index), scalel: -10 }),
    patch: (bytes, index) => bytes.writeInt32BE(Math.round(10 * seabedDepth(index)), 60),
    sample(index, at) {
      const belowMs = seabedDelayMs(index) + 0.2 * at - seabedDepth(index) / 0.75;
      const layers = belowMs < 0 ? 0.02 : Math.exp(-belowMs / 15) * (0.1 + Math.cos(belowMs / 2) ** 8);
      return layers * Math.cos(6 * belowMs);
    },
  });
}
