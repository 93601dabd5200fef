import type { FieldSet } from '../../../shared/format/field-set';
import type { NavigationEdit } from '../../../shared/protocol/operations';
import { firstWhere } from '../../../shared/ranges';
import { readPaged, type PagedReader } from '../../io/paged-file';
import { RUN_COLUMNS, STATION_COLUMNS, type Run } from './navigation-file';
import type { Placing } from './placing-step';

/** The field for each of a station's columns. */
const SOURCE_FIELDS = ['sx', 'sy', 'selev', 'sdepth', 'sdel', 'sstat', 'sut', 'swdep'];
const RECEIVER_FIELDS = ['gx', 'gy', 'gelev', '', 'gdel', 'gstat', 'gut', 'gwdep'];

type Columns = Record<string, Float64Array | undefined>;

/** Two readers of the file, since each keeps one page. */
class Navigation {
  constructor(
    private readonly edit: NavigationEdit,
    private readonly runs: PagedReader,
    private readonly stations: PagedReader,
  ) {}

  value(station: number, column: number): number {
    return this.stations.at(station * STATION_COLUMNS.length + column);
  }

  /** Undefined past either end. */
  run(at: number): Run | undefined {
    if (at < 0 || at >= this.edit.runCount) return undefined;
    const [record, source, count, channel, channelStep, receiver, receiverStep] = this.runs.slice(
      this.startOf(at),
      RUN_COLUMNS.length,
    );
    return { record, source, count, channel, channelStep, receiver, receiverStep };
  }

  firstRunFrom(record: number): number {
    return firstWhere(this.edit.runCount, (at) => this.runs.at(this.startOf(at)) >= record);
  }

  /** With each run's source, as a station's columns. */
  runsOf(record: number): (Run & { atSource: number[] })[] {
    const found = [];
    for (let at = this.firstRunFrom(record); ; at++) {
      const run = this.run(at);
      if (run?.record !== record) return found;
      found.push({ ...run, atSource: STATION_COLUMNS.map((_, column) => this.value(run.source, column)) });
    }
  }

  private startOf(run: number): number {
    return this.edit.stationCount * STATION_COLUMNS.length + run * RUN_COLUMNS.length;
  }
}

function placeShots(navigation: Navigation, [records, channels, offsets]: Float64Array[], columns: Columns): void {
  const [sources, receivers] = [SOURCE_FIELDS, RECEIVER_FIELDS].map((names) => names.map((name) => columns[name]));
  const { offset, cdpx, cdpy } = columns;
  let runs: ReturnType<Navigation['runsOf']> = [];
  for (let row = 0; row < records.length; row++) {
    if (records[row] !== records[row - 1]) runs = navigation.runsOf(records[row]);
    for (const { count, channel, channelStep, receiver, receiverStep, atSource } of runs) {
      const steps = (channels[row] - channel) / channelStep;
      if (!(steps >= 0 && steps < count && Number.isInteger(steps))) continue;
      const station = receiver + steps * receiverStep;
      for (let column = 0; column < STATION_COLUMNS.length; column++) {
        const [source, own] = [sources[column], receivers[column]];
        if (source) source[row] = atSource[column];
        if (own) own[row] = navigation.value(station, column);
      }
      const [x, y] = [navigation.value(station, 0), navigation.value(station, 1)];
      // Which side counts as negative is the file's own convention.
      if (offset) offset[row] = Math.hypot(x - atSource[0], y - atSource[1]) * (offsets[row] < 0 ? -1 : 1);
      if (cdpx && cdpy) [cdpx[row], cdpy[row]] = [(x + atSource[0]) / 2, (y + atSource[1]) / 2];
      break;
    }
  }
}

/** Straight between the shotpoints that are listed, and not beyond them. */
function placeAlongLine(navigation: Navigation, shotpoints: Float64Array, axes: Float64Array[]): void {
  let [before, after]: (Run | undefined)[] = [];
  shotpoints.forEach((shotpoint, row) => {
    if (!(before && after && before.record < shotpoint && shotpoint <= after.record)) {
      const at = navigation.firstRunFrom(shotpoint);
      [before, after] = [navigation.run(at - 1), navigation.run(at)];
    }
    const [from, to] = [after?.record === shotpoint ? after : before, after];
    if (!from || !to) return;
    const share = from === to ? 0 : (shotpoint - from.record) / (to.record - from.record);
    axes.forEach((values, axis) => {
      const start = navigation.value(from.source, axis);
      values[row] = start + share * (navigation.value(to.source, axis) - start);
    });
  });
}

export function navigationPlacing(edit: NavigationEdit, fields: FieldSet): Placing {
  const { places, on, patchPath, decimals } = edit;
  const ofShots = places === 'shots';
  const reads = [...on, ...(ofShots ? ['offset'] : [])].map((name) => fields.get(name));
  const targets = ofShots
    ? [...SOURCE_FIELDS, ...RECEIVER_FIELDS, 'offset', 'cdpx', 'cdpy'].flatMap((name) => fields.find(name) ?? [])
    : (places === 'sources' ? ['sx', 'sy'] : ['cdpx', 'cdpy']).map((name) => fields.get(name));
  return {
    reads,
    targets,
    // Positions between shotpoints are computed, and those are kept to centimetres.
    decimals: ofShots ? { scalco: decimals[0], scalel: decimals[1] } : { scalco: Math.max(decimals[0], 2) },
    fill(block, columns) {
      const keys = reads.map((field) => block.numbers(field, fields, true));
      readPaged(patchPath, (runs) =>
        readPaged(patchPath, (stations) => {
          const navigation = new Navigation(edit, runs, stations);
          if (ofShots) placeShots(navigation, keys, columns);
          else placeAlongLine(navigation, keys[0], Object.values(columns));
        }),
      );
    },
  };
}
