import assert from 'node:assert/strict';
import fs from 'node:fs';
import { numbers } from '../support/cli.js';
import * as nav from '../support/navigation.js';
import { scratch } from '../support/scratch.js';
import { times } from '../support/segy.js';
import { compare, discard, generate, measure, ratio, segysmith, shown, table } from './tools.js';

const [SHOTS, LINES, STATIONS] = [5000, 10, 200];
const CHANNELS = LINES * STATIONS;

/** A rolling patch of ten receiver lines. */
function writeSps(file, shiftM) {
  const source = (shot) => ({ line: 1, point: 1 + shot });
  const heights = (at) => ({ elevation: 100 + ((at + shiftM) % 37), statics: (at + shiftM) % 9 });
  const point = (type, name, at, y) =>
    nav.spsPoint(2.1, type, { ...name, x: 451_000.5 + 25 * at + shiftM, y: 6_480_000 + y + shiftM, ...heights(at) });
  const relation = (shot, line) =>
    nav.spsRelation(2.1, {
      ...{ number: 101 + shot, source: source(shot), line: 10 + line, points: [1 + shot, shot + STATIONS] },
      channels: [1 + line * STATIONS, (line + 1) * STATIONS],
    });
  const stations = (line) =>
    times(SHOTS + STATIONS, (at) => point('R', { line: 10 + line, point: 1 + at }, at, 200 * line));
  const shots = times(SHOTS, (shot) => point('S', source(shot), shot, 900));
  const relations = times(SHOTS, (shot) => times(LINES, (line) => relation(shot, line)));
  fs.writeFileSync(file, nav.joined(shots, ...times(LINES, stations), relations.flat()));
}

export function geometry() {
  const file = generate('short.sgy', SHOTS * CHANNELS, 1);
  const numbering = [`fldr = 101 + floor((trace - 1) / ${CHANNELS})`, `tracf = (trace - 1) % ${CHANNELS} + 1`];
  measure(segysmith('set', file, ...numbering));
  const sps = scratch('survey.sps');
  // Each round writes new values, and the journals would fill the disk.
  const edit = (args, prefix = []) => {
    const result = measure([...prefix, ...segysmith(...args)]);
    measure(segysmith('history', file, '--prune', '--keep', 0));
    return result;
  };
  const zones = ['EPSG:32631', 'EPSG:32632'];
  const reproject = ([from, to], prefix) => edit(['reproject', file, '--from', from, '--to', to, '--force'], prefix);
  const results = compare(
    {
      '`set`, one field': (round) => edit(['set', file, `ep = trace + ${round}`]),
      '`geometry`, from SPS': (round) => {
        writeSps(sps, round);
        const result = edit(['geometry', file, sps]);
        const { stdout } = measure(segysmith('headers', file, '--fields', 'gx', '--scaled', '--traces', 1e7));
        assert.equal(numbers(stdout)[0][1], 451_000.5 + 25 * (SHOTS + STATIONS - 2) + round);
        return result;
      },

      '`reproject`, one core': () => reproject(zones, ['taskset', '--cpu-list', '0']),
      '`reproject`, every core': () => reproject(zones.toReversed()),
    },
    Number(process.env.BENCH_ROUNDS ?? 3),
  );
  const [plain] = Object.values(results);
  table(
    'Ten million traces',
    ['Job', 'Time, memory', 'Against `set`'],
    Object.entries(results).map(([name, result]) => [name, shown(result), ratio(result, plain)]),
  );
  [file, sps].forEach(discard);
}
