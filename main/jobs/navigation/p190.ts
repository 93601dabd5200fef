// UKOOA P1/90: a position for each shot, and perhaps the receiver groups after it.
import type { NavigationBuilder } from './builder';
import { LineChoice } from './line-choice';
import { requireKnownColumns, withOwnColumns, type NavigationRecord, type OwnColumns } from './records';

const POSITION = { line: [2, 13], point: [20, 25], x: [47, 55], y: [56, 64], water: [65, 70] } as const;
/** The first of the three groups in a record. */
const GROUP = { number: [2, 5], x: [6, 14], y: [15, 23], depth: [24, 27] } as const;
const GROUP_SHIFTS = [0, 26, 52];
const STREAMER = [80, 80] as const;
/** Those that can stand for a line, the best first. */
const POSITION_TYPES = { C: 'midpoint', Q: 'bin centre', S: 'source', A: 'antenna', V: 'vessel' };
const OTHER_TYPES = 'HGTEZ';

interface Shot {
  record: NavigationRecord;
  source: number;
  streamers: Map<string, [group: number, station: number][]>;
}

export function isP190Position({ line }: NavigationRecord): boolean {
  return /^[SGQATCVEZ].{33}[NS].{10}[EW]/.test(line);
}

/** Where each streamer numbers its groups anew, its channels follow those of the one before. */
function channelsOf({ streamers, record }: Shot): { pairs: [channel: number, station: number][]; renumbered: boolean } {
  const all = [...streamers].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, groups]) => groups);
  const isRepeated = (groups: [number, number][]): boolean =>
    new Set(groups.map(([group]) => group)).size < groups.length;
  if (all.some(isRepeated)) throw record.fault('this shot has a group twice on one streamer.');
  const renumbered = isRepeated(all.flat());
  let before = 0;
  const pairs = all.flatMap((groups) => {
    const shift = renumbered ? before : 0;
    before += groups.reduce((most, [group]) => Math.max(most, group), 0);
    return groups.map(([group, station]): [number, number] => [group + shift, station]);
  });
  return { pairs: pairs.sort(([a], [b]) => a - b), renumbered };
}

export function readP190(
  records: Iterable<NavigationRecord>,
  sample: readonly NavigationRecord[],
  { own, line }: { own: OwnColumns; line?: string },
  builder: NavigationBuilder,
): { hasGroups: boolean; ofSources: boolean; notes: string[] } {
  requireKnownColumns(own, { S: POSITION });
  const at = withOwnColumns(POSITION, 'S', own);
  const hasGroups = sample.some(({ type }) => type === 'R');
  const types = Object.entries(POSITION_TYPES).filter(([type]) => sample.some((record) => record.type === type));
  const [type, typeName] = hasGroups ? ['S', 'source'] : (types.at(0) ?? ['S', 'source']);
  const choice = new LineChoice(line);
  const notes = new Set(hasGroups ? [] : [`The positions are those of the ${typeName} (${type} records).`]);
  /** Null within a line that is not wanted. */
  let shot: Shot | undefined | null;
  const finish = (): void => {
    if (!shot) return;
    const { pairs, renumbered } = channelsOf(shot);
    if (renumbered) notes.add('The streamers number their groups alike, so channels run on from one to the next.');
    const [channels, receivers] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    builder.addShot(shot.record, shot.record.number(at.point, 'point number'), shot.source, channels, receivers);
  };

  for (const record of records) {
    if (record.type === type) {
      finish();
      shot = null;
      if (!choice.takes(record.text(at.line))) continue;
      const [x, y] = [record.number(at.x, 'easting'), record.number(at.y, 'northing')];
      builder.notePrecision(0, record, at.x, at.y);
      builder.notePrecision(1, record, at.water);
      const source = builder.addStation({ x, y, water: record.optional(at.water, 'water depth') });
      shot = { record, source, streamers: new Map() };
    } else if (record.type === 'R') {
      if (shot === undefined) throw record.fault('these receiver groups come before any S record.');
      if (shot) addGroups(record, shot, builder);
    } else if (!(record.type in POSITION_TYPES) && !OTHER_TYPES.includes(record.type)) {
      throw record.fault(`P1/90 has no record that starts with "${record.type}".`);
    }
  }
  finish();
  choice.require();
  return { hasGroups, ofSources: type !== 'C' && type !== 'Q', notes: [...notes] };
}

function addGroups(record: NavigationRecord, { streamers }: Shot, builder: NavigationBuilder): void {
  const groups = streamers.get(record.text(STREAMER)) ?? [];
  streamers.set(record.text(STREAMER), groups);
  for (const shift of GROUP_SHIFTS) {
    const [number, x, y, depth] = Object.values(GROUP).map(([first, last]) => [first + shift, last + shift] as const);
    if (record.text(number) === '') return;
    builder.notePrecision(0, record, x, y);
    builder.notePrecision(1, record, depth);
    const position = { x: record.number(x, 'easting'), y: record.number(y, 'northing') };
    const station = builder.addStation({ ...position, elevation: 0 - record.optional(depth, 'cable depth') });
    groups.push([record.number(number, 'group number'), station]);
  }
}
