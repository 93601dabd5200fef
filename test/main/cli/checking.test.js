import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { RecentSet } from '../../../main/jobs/check/recent-set.ts';
import { json } from '../../support/cli.js';
import { scratchFile } from '../../support/scratch.js';
import { segyBytes, times } from '../../support/segy.js';
import * as surveys from '../../support/surveys.js';

const { landLine, landPatch, marineShots, migratedGathers, nodes, stack, subBottom, surveyFile, velocityModel } =
  surveys;

/** One command for all the files, which is much quicker than one for each. */
function checked(files) {
  const reports = json('check', ...Object.values(files)).files;
  return Object.fromEntries(
    Object.entries(files).map(([name, file]) => [name, reports.find((report) => report.file === file)]),
  );
}
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));
/** `number` counts from 1. */
const changed = (traces, number, change) =>
  traces.map((trace, index) => (index + 1 === number ? { ...trace, ...change(trace) } : trace));
const withHeader = (traces, number, fields) =>
  changed(traces, number, ({ header }) => ({ header: { ...header, ...fields } }));
const amplified = (traces, number, gain) =>
  changed(traces, number, ({ samples }) => ({ samples: samples.map((value) => value * gain) }));
const everywhere = (traces, fieldsOf) =>
  traces.map((trace) => ({ ...trace, header: { ...trace.header, ...fieldsOf(trace.header) } }));
/** Traces `from` to `to` are written again after `after`. */
const repeated = (traces, from, to, after) => [
  ...traces.slice(0, after),
  ...traces.slice(from - 1, to),
  ...traces.slice(after),
];

describe('check, on the usual surveys', () => {
  it('finds nothing in sound ones, and says what they are, as survey does', () => {
    const sound = {
      'marine 2D': [marineShots(), '2d', false, 1],
      'marine lines that number their shots alike': [marineShots({ lines: 3, shots: 5 }), '2d', false, 1],
      'two streamers': [marineShots({ streamers: 2 }), '3d', false, 1],
      'six streamers, binned': [marineShots({ streamers: 6, shots: 2, binned: true }), '3d', false, 1],
      'crooked land line': [landLine(), '2d', false, 1],
      'land 3D': [landPatch(), '3d', false, 1],
      'one land 3D shot': [landPatch().slice(0, 164), '3d', false, 1],
      'land 3D, binned': [landPatch({ binned: true }), '3d', false, 5],
      nodes: [nodes(), '3d', false, 6],
      'nodes with unnamed components': [nodes({ named: false }), '3d', false, 6],
      'migrated gathers': [migratedGathers(), '3d', false, 2],
      '3D stack': [stack(), '3d', true, 4],
      '2D stack': [stack({ rows: 1, columns: 200 }), '2d', true, 4],
      'velocity model': [velocityModel(), '3d', true, 4],
      'sub-bottom line': [subBottom(), '2d', null, 1],
      'sub-bottom line in packed degrees': [subBottom({ counit: 4 }), '2d', null, 1],
    };
    const files = mapValues(sound, ([traces, , , tsort]) => surveyFile(traces, { binary: { tsort } }));
    const reports = checked(files);
    expect(mapValues(reports, ({ findings, overview }) => [findings, overview.survey.kind, overview.stacked])).toEqual(
      mapValues(sound, ([, kind, stacked]) => [[], kind, stacked]),
    );
    expect(json('survey', files['land 3D'])).toEqual(reports['land 3D'].overview.survey);
    // Midpoints lie from 112.5 to 487.5 m across, in bins of 25 m. The auxiliary traces, at inline 0, are in none.
    expect(reports['land 3D, binned'].overview.grid.inline).toEqual({ min: 1005, max: 1020, step: 1 });
  });

  it('finds each planted fault, at its place', () => {
    const pole = (counit) => withHeader(subBottom({ counit }), 77, { sy: surveys.storedAngle(95, counit) });
    const blankInline = stack().map((trace) => (trace.header.iline === 110 ? amplified([trace], 1, 0)[0] : trace));
    const renumbered = everywhere(marineShots(), ({ fldr }) => (fldr === 112 ? { fldr: 103 } : {}));
    const unplaced = everywhere(marineShots(), ({ sx = 0, sy = 0 }) => ({ gx: sx, gy: sy })).map(
      (trace, index) => withHeader([trace], 1, { cdp: index })[0],
    );
    // A marine shot is 4 auxiliary traces and 96 channels, a land 3D shot 4 and 160, and an inline 30 traces.
    const faults = {
      'a shot again, later': [repeated(marineShots(), 201, 300, 1200), 'repeated-records', 96, 1205],
      'a shot again, at once': [repeated(landPatch(), 165, 328, 328), 'repeated-records', 164, 333],
      'a number again': [renumbered, 'reused-record-numbers', 96, 1105],
      'an inline again': [repeated(stack(), 151, 180, 180), 'duplicate-positions', 30, 181],
      'every inline again': [repeated(velocityModel(), 1, 360, 360), 'duplicate-positions', 360, 361],
      'a missing inline': [stack().filter(({ header }) => header.iline !== 105), 'missing-positions', 30, 151],
      '95 degrees in seconds': [pole(2), 'impossible-angles', 1, 77],
      '95 degrees': [pole(3), 'impossible-angles', 1, 77],
      '95 degrees, packed': [pole(4), 'impossible-angles', 1, 77],
      '75 minutes': [withHeader(subBottom({ counit: 4 }), 9, { sy: 87_500_000 }), 'impossible-angles', 1, 9],
      'a dead last channel': [amplified(marineShots(), 200, 0), 'dead-traces', 1, 200],
      'a hole in a stack': [amplified(stack(), 315, 0), 'dead-traces', 1, 315],
      'a blank inline': [blankInline, 'dead-traces', 30, 301],
      'a hole in a gather': [amplified(migratedGathers(), 125, 0), 'dead-traces', 1, 125],
      'a weak trace in a stack': [amplified(stack(), 315, 1e-4), 'amplitude-outliers', 1, 315],
      'a geophone as loud as a hydrophone': [amplified(nodes(), 402, 1e6), 'amplitude-outliers', 1, 402],
      'a spike on land': [amplified(landLine(), 130, 1e6), 'amplitude-outliers', 1, 130],
      'a stuck channel': [
        changed(subBottom(), 50, () => ({ samples: times(24, () => 900) })),
        'constant-traces',
        1,
        50,
      ],
      'NaN in a model': [amplified(velocityModel(), 40, NaN), 'non-finite-samples', 1, 40],
      'a wrong offset': [withHeader(landPatch(), 500, { offset: 9 }), 'offset-mismatch', 1, 500],
      'receivers at the source': [unplaced, 'offset-mismatch', 1152, 5],
      'a lost receiver': [withHeader(landLine(), 300, { gx: 0, gy: 0 }), 'zero-coordinates', 1, 300],
      'a stray source': [withHeader(nodes(), 300, { sy: 64_800_000 }), 'outlying-coordinates', 1, 300],
      'one odd interval': [withHeader(subBottom(), 30, { dt: 80 }), 'trace-interval', 1, 30],
      'a new interval': [subBottom({ interval: (ping) => (ping < 250 ? 40 : 80) }), 'changing-interval', 1, 251],
    };
    const reports = checked(mapValues(faults, ([traces]) => surveyFile(traces)));
    expect(
      mapValues(reports, ({ findings }) => findings.map(({ code, count, traces }) => [code, count, traces[0]])),
    ).toEqual(mapValues(faults, ([, ...found]) => [found]));
  });

  it('notes floats in integer fields, a start time in laga, and counts that have wrapped', () => {
    const withCount = (file, count) => {
      const bytes = fs.readFileSync(file);
      bytes.writeUInt16BE(count % 65_536, 3212);
      fs.writeFileSync(file, bytes);
      return file;
    };
    const one = segyBytes({ traces: 1, samples: 4, header: () => ({ fldr: 0 }) });
    const long = Buffer.concat([one, ...times(65_999, () => one.subarray(3600))]);
    const files = {
      floats: surveyFile(marineShots(), {
        patch: (bytes) => [72, 76, 80, 84].forEach((at) => bytes.writeFloatBE(bytes.readInt32BE(at) / 100, at)),
      }),
      // As a float, this northing in hundredths of a foot is about 36.
      feet: surveyFile(everywhere(stack(), ({ cdpy }) => ({ cdpy: cdpy + 460_000_000 }))),
      lagged: surveyFile(everywhere(stack(), () => ({ laga: 400 }))),
      timeBreak: surveyFile(everywhere(marineShots(), () => ({ laga: 12 }))),
      negative: withCount(surveyFile(stack()), 44_000),
      positive: withCount(scratchFile('long.sgy', long), 66_000),
    };
    const note = (code, text) => [
      expect.objectContaining({ code, severity: 'note', message: expect.stringContaining(text) }),
    ];
    expect(mapValues(checked(files), ({ findings }) => findings)).toEqual({
      floats: note('float-fields', '--define sx=73:float32 --define sy=77:float32 --define gx=81:float32'),
      feet: [],
      lagged: note('start-time-in-laga', 'laga is 400'),
      timeBreak: [],
      negative: note('binary-count-wrapped', '44,000'),
      positive: note('binary-count-wrapped', '66,000'),
    });
  });

  it('remembers the latest records in bounded memory, and forgets the oldest', () => {
    const seen = new RecentSet();
    const hash = (number) => 1 + number * 2_654_435_761;
    let known = 0;
    for (let number = 0; number < 1_700_000; number++) known += Number(seen.add(hash(number)));
    expect([known, ...[1_699_999, 1_700_000 - 786_432, 5].map((number) => seen.add(hash(number)))]).toEqual([
      0,
      true,
      true,
      false,
    ]);
  });
});
