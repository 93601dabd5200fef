// Sound examples of the usual surveys, as lists of traces: `{ header, samples }`. Lengths are in metres.
import { segyFile, times } from './segy.js';

const SAMPLES = 24;
const [EAST, NORTH] = [451_000, 6_480_000];
const BEARING = 0.4;
const COUNIT_AT = 88;
const LAGA_AT = 104;

/** The same for the same seed, from 0 to 1. */
const noise = (seed) => Math.abs(Math.sin(seed * 12.9898) * 43_758.5453) % 1;
const wave = (strength, seed) => times(SAMPLES, (at) => strength * (0.5 + noise(seed)) * Math.sin(0.9 * at + seed));
const zeros = () => times(SAMPLES, () => 0);
const grid = (rows, columns, make) => times(rows, (row) => times(columns, (column) => make(row, column))).flat(2);

/** From a turned local frame to map coordinates in centimetres. */
function place([along, across]) {
  return [
    EAST + along * Math.cos(BEARING) - across * Math.sin(BEARING),
    NORTH + along * Math.sin(BEARING) + across * Math.cos(BEARING),
  ].map((metres) => Math.round(100 * metres));
}

/** Raw amplitudes fall steeply with the offset. */
function recorded(fldr, tracf, source, receiver, { gain = 1, binned, ...more } = {}) {
  const [[sx, sy], [gx, gy]] = [source, receiver].map(place);
  const distance = Math.hypot(receiver[0] - source[0], receiver[1] - source[1]);
  const offset = Math.round(distance) * (receiver[0] < source[0] ? -1 : 1);
  const middle = [0, 1].map((axis) => (source[axis] + receiver[axis]) / 2);
  const [cdpx, cdpy] = place(middle);
  const [xline, iline] = middle.map((metres) => 1000 + Math.round(metres / 25));
  return {
    header: { fldr, tracf, sx, sy, gx, gy, offset, counit: 1, ...(binned && { iline, xline, cdpx, cdpy }), ...more },
    samples: wave((gain * 1e6) / (distance + 3) ** 1.7, fldr + tracf / 7),
  };
}

/** A time break, a sweep, a vibrator's ground force, and an uphole that was not connected. */
function auxiliaries(fldr, firstChannel) {
  return [4, 6, 20, 5].map((trid, at) => ({
    header: { fldr, tracf: firstChannel + at, trid },
    samples: trid === 5 ? zeros() : wave(1e9, at),
  }));
}

/** Streamers feather from shot to shot. Several are shot with two sources in turn. */
export function marineShots({ streamers = 1, shots = 12, channels = 96, lines = 1, binned } = {}) {
  return grid(lines, shots, (line, shot) => {
    const feather = 0.15 * Math.sin(shot / 4);
    const source = [25 * shot, 400 * line + (streamers > 1 ? 50 * (shot % 2) - 25 : 0)];
    return [
      ...auxiliaries(101 + shot, -4),
      ...grid(streamers, channels, (cable, channel) => {
        const back = 100 + 25 * channel;
        const across = 400 * line + 100 * (cable - (streamers - 1) / 2) + (feather * back ** 2) / 2500;
        return recorded(101 + shot, cable * channels + channel + 1, source, [25 * shot - back, across], { binned });
      }),
    ];
  });
}

/** A split spread that rolls along a winding road. One geophone is dead, and is marked. */
export function landLine({ shots = 12, channels = 120 } = {}) {
  const station = (number) => [25 * number, 250 * Math.sin(number / 25)];
  return times(shots, (shot) => {
    const [along, across] = station(4 * shot + channels / 2);
    return [
      ...times(channels, (channel) =>
        4 * shot + channel === 70
          ? { header: { fldr: 1 + shot, tracf: channel + 1, trid: 2 }, samples: zeros() }
          : recorded(1 + shot, channel + 1, [along + 2, across + 3], station(4 * shot + channel)),
      ),
      ...auxiliaries(1 + shot, 9001),
    ];
  }).flat();
}

/** Source lines across receiver lines, with a patch that rolls. */
export function landPatch({ salvos = 3, binned } = {}) {
  return grid(salvos, 4, (salvo, shot) => {
    const [fldr, source] = [1 + 4 * salvo + shot, [200 * salvo + 975, 225 + 50 * shot]];
    return [
      ...auxiliaries(fldr, -4),
      ...grid(4, 40, (line, channel) =>
        recorded(fldr, 40 * line + channel + 1, source, [200 * salvo + 50 * channel, 200 * line], { binned }),
      ),
    ];
  });
}

/** Receiver gathers under a carpet of shots. The hydrophone has a unit of its own. */
export function nodes({ named = true } = {}) {
  return times(4, (node) =>
    grid(8, 10, (line, shot) =>
      times(4, (component) =>
        recorded(1 + 10 * line + shot, 1 + component, [100 * shot, 100 * line], [330 + 90 * node, 340], {
          trid: named ? 11 + component : 1,
          gain: component === 0 ? 1e6 : 1,
        }),
      ),
    ),
  ).flat();
}

function binned(row, column, columns) {
  const [cdpx, cdpy] = place([12.5 * column, 25 * row]);
  const at = { cdpx, cdpy, sx: cdpx, sy: cdpy, gx: cdpx, gy: cdpy };
  return { cdp: 1 + row * columns + column, iline: 100 + row, xline: 300 + 2 * column, ...at };
}

/** The far offsets of some gathers are muted away. */
export function migratedGathers() {
  return grid(6, 10, (row, column) =>
    times(12, (at) => ({
      header: { ...binned(row, column, 10), offset: 150 + 200 * at },
      samples: at > 8 + (column % 4) ? zeros() : wave(900, row + column + at),
    })),
  );
}

/** Padded to a rectangle with zeros, and tapered where the fold runs out. One row is a 2D line. */
export function stack({ rows = 20, columns = 30 } = {}) {
  return grid(rows, columns, (row, column) => {
    const depth = Math.min(column - (row % 4), columns - 3 - column, rows > 1 ? 3 * (row - 1) : Infinity);
    return {
      header: { ...binned(row, column, columns), ...(rows === 1 && { iline: 0, xline: 0 }) },
      samples: depth < 0 ? zeros() : wave(depth === 0 ? 0.5 : 2000, row * columns + column),
    };
  });
}

/** In depth steps of 5 m. Past the shelf there is only water. */
export function velocityModel() {
  return grid(12, 30, (row, column) => ({
    header: { ...binned(row, column, 30), dt: 5000 },
    samples: times(SAMPLES, (at) => 1480 + 140 * Math.max(0, at - column)),
  }));
}

const packed = (degrees) =>
  1e4 * Math.floor(degrees) + 100 * Math.floor((degrees * 60) % 60) + Math.floor(((degrees * 3600) % 60) * 1e3) / 1e3;
/** As stored, by `counit`, under the scalar -1000. */
export const storedAngle = (degrees, counit) =>
  Math.round(1000 * { 2: degrees * 3600, 3: degrees, 4: packed(degrees) }[counit]);

/** Envelopes, with a delay that follows the sea floor. The line ends just past a whole degree. */
export function subBottom({ counit = 2, interval = () => 40 } = {}) {
  return times(400, (ping) => {
    const [sx, sy] = [110.3 + ping * 2e-5, 8.9924 + ping * 2e-5].map((degrees) => storedAngle(degrees, counit));
    const timing = { dt: interval(ping), delrt: 10 * Math.floor(ping / 90) };
    return {
      header: { fldr: 1 + ping, tracf: 1, counit, scalco: -1000, sx, sy, gx: sx, gy: sy, ...timing },
      samples: wave(3000, ping).map((value, at) => (at < 4 ? 1 : Math.abs(value))),
    };
  });
}

const UNSET = { fldr: 0, tracf: 0, cdp: 0, offset: 0, sx: 0, sy: 0, gx: 0, gy: 0 };

export function surveyFile(traces, { binary, patch } = {}) {
  return segyFile({
    traces: traces.length,
    samples: SAMPLES,
    format: 5,
    binary: { hdt: traces[0].header.dt ?? 2000, ...binary },
    header(index) {
      const entries = Object.entries(traces[index].header).filter(([name]) => name !== 'counit' && name !== 'laga');
      return { ...UNSET, ...Object.fromEntries(entries) };
    },
    sample: (index, at) => traces[index].samples[at],
    patch(bytes, index) {
      bytes.writeInt16BE(traces[index].header.counit ?? 0, COUNIT_AT);
      bytes.writeInt16BE(traces[index].header.laga ?? 0, LAGA_AT);
      patch?.(bytes, index);
    },
  });
}
