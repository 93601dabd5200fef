// SPS, revisions 0 and 2.1: source and receiver stations, and relations that tie them to records and channels.
import { formatCount } from '../../../shared/wording';
import type { NavigationBuilder } from './builder';
import { requireKnownColumns, withOwnColumns, type NavigationRecord, type OwnColumns } from './records';

const MOST_STATIONS = 2_000_000;
const MOST_CHANNELS = 1_000_000;
const POSITION = { x: [47, 55], y: [56, 65], elevation: [66, 71] } as const;

// prettier-ignore
const POINT = {
  '0': { line: [2, 17], point: [18, 25], index: [26, 26], static: [29, 32], depth: [33, 36], datum: [37, 40], uphole: [41, 42], water: [43, 46], ...POSITION },
  '2.1': { line: [2, 11], point: [12, 21], index: [24, 24], static: [27, 30], depth: [31, 34], datum: [35, 38], uphole: [39, 40], water: [41, 46], ...POSITION },
} as const;

// prettier-ignore
const RELATION = {
  '0': { record: [8, 11], sourceLine: [14, 29], sourcePoint: [30, 37], sourceIndex: [38, 38], fromChannel: [39, 42], toChannel: [43, 46], channelStep: [47, 47], line: [48, 63], fromPoint: [64, 71], toPoint: [72, 79], index: [80, 80] },
  '2.1': { record: [8, 15], sourceLine: [18, 27], sourcePoint: [28, 37], sourceIndex: [38, 38], fromChannel: [39, 43], toChannel: [44, 48], channelStep: [49, 49], line: [50, 59], fromPoint: [60, 69], toPoint: [70, 79], index: [80, 80] },
} as const;

type Revision = keyof typeof POINT;

/** Many files have no header, so the revision is told by where the numbers stand. */
function looksModern(record: NavigationRecord): boolean {
  if (record.type === 'X')
    return record.hasNumber(RELATION['2.1'].fromPoint) && record.hasNumber(RELATION['2.1'].toPoint);
  const endsAt = (span: readonly [number, number]): boolean =>
    record.hasNumber(span) && record.line[span[1] - 1] !== ' ';
  return endsAt(POINT['2.1'].point) && !endsAt(POINT['0'].point);
}

/** By the majority of each type, so that one bad record is reported as that. */
function revisionOf(sample: readonly NavigationRecord[], type: string): Revision {
  const records = sample.filter((record) => record.type === type);
  return 2 * records.filter(looksModern).length > records.length ? '2.1' : '0';
}

/** 100 and 100.00 are one line, and an index that is blank or 0 is the first. */
function lineName(record: NavigationRecord, line: readonly [number, number], index: readonly [number, number]): string {
  const name = record.hasNumber(line) ? String(Number(record.text(line))) : record.text(line);
  const own = record.optional(index, 'point index') || 1;
  return `line ${name}${own > 1 ? `, index ${own}` : ''}`;
}

/** Points are numbered to hundredths. */
const pointKey = (point: number): number => Math.round(100 * point);

interface Known {
  /** Undefined for a station with no coordinates. */
  station?: number;
  x: number;
  y: number;
}

/** `records` goes through all the files, and is called twice. Returns the format's name. */
export function readSps(
  records: () => Iterable<NavigationRecord>,
  sample: readonly NavigationRecord[],
  own: OwnColumns,
  builder: NavigationBuilder,
): string {
  requireKnownColumns(own, { S: POINT[0], R: POINT[0], X: RELATION[0] });
  const [S, R] = ['S', 'R'].map((type) => withOwnColumns(POINT[revisionOf(sample, type)], type, own));
  const X = withOwnColumns(RELATION[revisionOf(sample, 'X')], 'X', own);
  const lines = new Map<string, Map<number, Known>>();

  for (const record of records()) {
    const at = record.type === 'S' ? S : record.type === 'R' ? R : undefined;
    if (!at && !'HCX'.includes(record.type)) throw record.fault('an SPS record starts with H, C, S, R or X.');
    if (!at) continue;
    const name = `${record.type} ${lineName(record, at.line, at.index)}`;
    const points = lines.get(name) ?? new Map<number, Known>();
    const point = record.number(at.point, 'point number');
    const [x, y] = [record.optional(at.x, 'easting'), record.optional(at.y, 'northing')];
    const known = lines.set(name, points).get(name)?.get(pointKey(point));
    if (known && !(Object.is(known.x, x) && Object.is(known.y, y)))
      throw record.fault(`point ${point} of ${name.slice(2)} was given before, at another position.`);
    if (known) continue;
    if (builder.stationCount >= MOST_STATIONS)
      throw record.fault(`this is past the limit of ${formatCount(MOST_STATIONS)} stations.`);
    const [elevation, depth, datum, water] = (['elevation', 'depth', 'datum', 'water'] as const).map((column) =>
      record.optional(at[column], column === 'water' ? 'water depth' : column),
    );
    const times = { static: record.optional(at.static, 'static'), uphole: record.optional(at.uphole, 'uphole time') };
    builder.notePrecision(0, record, at.x, at.y);
    builder.notePrecision(1, record, at.elevation, at.depth, at.datum, at.water);
    const station = builder.addStation({ x, y, elevation, depth, datum, water, ...times });
    points.set(pointKey(point), { x, y, station: Number.isNaN(x + y) ? undefined : station });
  }

  const finder = (record: NavigationRecord, type: 'S' | 'R', line: string) => {
    const points = lines.get(`${type} ${line}`);
    return (point: number): number => {
      const known = points?.get(pointKey(point));
      if (known?.station !== undefined) return known.station;
      const what = `${type === 'S' ? 'source' : 'receiver'} ${pointKey(point) / 100} of ${line}`;
      throw record.fault(`${what} ${known ? 'has no coordinates' : `is in no ${type} record`}.`);
    };
  };
  for (const record of records()) {
    if (record.type !== 'X') continue;
    const number = record.number(X.record, 'field record number');
    const sourceLine = lineName(record, X.sourceLine, X.sourceIndex);
    const source = finder(record, 'S', sourceLine)(record.number(X.sourcePoint, 'source point'));
    const [low, high] = [record.number(X.fromChannel, 'first channel'), record.number(X.toChannel, 'last channel')];
    const [from, to] = [record.number(X.fromPoint, 'first receiver'), record.number(X.toPoint, 'last receiver')];
    const step = record.optional(X.channelStep, 'channel increment') || 1;
    const length = Math.floor(Math.abs(high - low) / step) + 1;
    if (!(length > 0 && length <= MOST_CHANNELS && [low, high, step].every(Number.isInteger)))
      throw record.fault(`channels ${low} to ${high}, in steps of ${step}, are no run of channels.`);
    const receiverAt = finder(record, 'R', lineName(record, X.line, X.index));
    const [channels, receivers]: number[][] = [[], []];
    for (let channel = Math.min(low, high); channels.length < length; channel += step) {
      channels.push(channel);
      receivers.push(receiverAt(high === low ? from : from + ((channel - low) * (to - from)) / (high - low)));
    }
    builder.addShot(record, number, source, channels, receivers);
  }
  return `SPS revision ${revisionOf(sample, 'X')}`;
}
