// Writes navigation records from the formats' columns, with none of the code under test.

/** Each cell is [last column, text], set to end there, or [-first column, text], set to start there. */
function record(type, ...cells) {
  const line = [...type.padEnd(80)];
  for (const [column, value] of cells) {
    const text = String(value ?? '');
    line.splice(column < 0 ? -column - 1 : column - text.length, text.length, ...text);
  }
  return line.join('');
}

const tenths = (value) => (typeof value === 'number' ? value.toFixed(1) : value);
const named = (value) => value.toFixed(2);

// prettier-ignore
export function spsPoint(revision, type, { line, point, index = 1, x, y, elevation, depth, datum, statics, uphole }) {
  const position = [[55, tenths(x)], [65, tenths(y)], [71, tenths(elevation)]];
  return revision === 0
    ? record(type, [-2, line], [25, point], [26, index], [28, 'G1'], [32, statics], [36, tenths(depth)], [40, datum], [42, uphole], ...position)
    : record(type, [11, named(line)], [21, named(point)], [24, index], [26, 'G1'], [30, statics], [34, tenths(depth)], [38, datum], [40, uphole], ...position);
}

// prettier-ignore
export function spsRelation(revision, { number, source, channels, step = 1, line, points }) {
  const { index = 1 } = source;
  return revision === 0
    ? record('X', [7, 1], [11, number], [13, 11], [-14, source.line], [37, source.point], [38, index], [42, channels[0]], [46, channels[1]], [47, step], [-48, line], [71, points[0]], [79, points[1]], [80, 1])
    : record('X', [7, 1], [15, number], [17, 11], [27, named(source.line)], [37, named(source.point)], [38, index], [43, channels[0]], [48, channels[1]], [49, step], [59, named(line)], [69, named(points[0])], [79, named(points[1])], [80, 1]);
}

export const sourceAt = (shot) => ({ x: 451_012.5 + 50 * shot, y: 6_480_030.4 });
export const receiverAt = (station) => ({ x: 451_000 + 25 * station, y: 6_480_000.2 + station });

/** Records 101 onwards. Shot n has its channels on the stations from 2n. */
export function spsLine(revision, shots = 2, channels = 6) {
  const numbers = (count) => [...Array(count).keys()];
  const source = (shot) => ({ line: 7, point: 500.5 + shot });
  const heights = { elevation: 101.3, depth: 12.5, datum: 90, statics: -8, uphole: 14 };
  return {
    S: numbers(shots).map((shot) => spsPoint(revision, 'S', { ...source(shot), ...sourceAt(shot), ...heights })),
    R: numbers(2 * shots + channels).map((at) =>
      spsPoint(revision, 'R', { line: 9, point: 1000 + at, ...receiverAt(at), elevation: 99 + (at % 9), statics: 3 }),
    ),
    X: numbers(shots).map((shot) =>
      spsRelation(revision, {
        ...{ number: 101 + shot, source: source(shot), channels: [1, channels], line: 9 },
        points: [1000 + 2 * shot, 999 + 2 * shot + channels],
      }),
    ),
  };
}

// prettier-ignore
export function p190Position(type, line, point, x, y) {
  return record(type, [-2, line], [25, point], [35, '582700.00N'], [46, '0020900.00E'], [55, tenths(x)], [64, tenths(y)], [70, '87.5']);
}

/** Up to three of [group, x, y, depth]. */
export function p190Groups(streamer, ...groups) {
  const cells = groups.flatMap(([group, ...values], at) =>
    [group, ...values.map(tenths)].map((value, column) => [[5, 14, 23, 27][column] + 26 * at, value]),
  );
  return record('R', ...cells, [80, streamer]);
}

export function segP1Position(line, point, [latitude, longitude], x, y) {
  return record(' ', [-2, line], [25, point], [35, latitude], [45, longitude], [53, x], [61, y]);
}

export const joined = (...records) => `${records.flat().join('\n')}\n`;
