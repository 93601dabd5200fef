import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fieldsOf } from '../../../main/edit/dataset';
import { readSamplesAt } from '../../../main/jobs/slice/slice';
import { cubeHeaders, cubeSpecs, fileOfHeaders } from '../../support/cubes.js';
import { datasetOf, newJob } from '../../support/engine.js';
import { scratchFile } from '../../support/scratch.js';
import { times } from '../../support/segy.js';

const RUNS = Number(process.env.TEST_RUNS ?? 40);
const open = (headers, options) => datasetOf(scratchFile('a.sgy', fileOfHeaders(headers, options)));
const seek = (dataset, field, value) => newJob().run('seek.gather', { dataset, field, value, scaled: false });
const listed = ({ ranges }) => ranges.flatMap(({ first, count }) => times(count, (at) => first + at));
const truth = (headers, field, value) => [...headers.keys()].filter((index) => headers[index][field] === value);
const distinct = (headers, field) => [...new Set(headers.map((header) => header[field]))].sort((a, b) => a - b);

it('finds any inline or crossline of an ordered cube, and nothing for a number that is not there', () =>
  fc.assert(
    fc.asyncProperty(cubeSpecs, fc.nat(), async (spec, pick) => {
      const headers = cubeHeaders(spec);
      const dataset = await open(headers);
      for (const field of ['iline', 'xline']) {
        const values = distinct(headers, field);
        const chosen = values[pick % values.length];
        for (const value of [values[0] - 1, values[0], chosen, chosen + 1, values.at(-1), values.at(-1) + 3])
          expect(listed(await seek(dataset, field, value))).toEqual(truth(headers, field, value));
      }
    }),
    { numRuns: RUNS },
  ));

it("finds each bin's first trace for a slice, and reads its sample", () =>
  fc.assert(
    fc.asyncProperty(cubeSpecs, fc.constantFrom(1, 2, 7), async (spec, every) => {
      const headers = cubeHeaders(spec);
      const dataset = await open(headers);
      const lines = ['iline', 'xline'].map((name) => fieldsOf(dataset).get(name));
      const [inlines, crosslines] = lines.map(({ name }) =>
        distinct(headers, name).filter((_, at) => at % every === 0),
      );
      const found = await newJob().run('seek.bins', { dataset, lines, inlines, crosslines });
      const firsts = new Map(headers.map(({ iline, xline }, index) => [`${iline}/${xline}`, index]).reverse());
      const wanted = inlines.flatMap((iline) => crosslines.map((xline) => firsts.get(`${iline}/${xline}`) ?? -1));
      expect([...found]).toEqual(wanted);
      const values = await readSamplesAt(newJob(), dataset, { found, assumed: true }, 4);
      expect([...values]).toEqual(wanted.map((index) => (index < 0 ? NaN : Math.fround(index + 0.2))));
    }),
    { numRuns: RUNS },
  ));

it('finds any shot, whether the numbers rise or fall, skip, or hold uneven counts', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom(1, 1, 1, 2, 900), fc.integer({ min: 1, max: 90 })), {
        minLength: 40,
        maxLength: 80,
      }),
      fc.constantFrom(1, -1, 10),
      fc.nat(),
      async (shots, step, pick) => {
        let number = 0;
        const headers = shots.flatMap(([skip, count]) => Array(count).fill({ fldr: (number += skip * step) }));
        const dataset = await open(headers);
        const values = distinct(headers, 'fldr');
        const at = pick % (values.length - 1);
        for (const value of [values[0], values[at], values.at(-1)])
          expect(listed(await seek(dataset, 'fldr', value))).toEqual(truth(headers, 'fldr', value));
        expect(await seek(dataset, 'fldr', values[at] + 0.5)).toMatchObject({
          ranges: [],
          below: values[at],
          above: values[at + 1],
        });
      },
    ),
    { numRuns: RUNS },
  ));

describe('a file is not searched', () => {
  it.each([2, 3, 128, 256])('by numbers that start again %d times', async (parts) => {
    const headers = times(5120, (index) => ({ fldr: Math.floor((index % (5120 / parts)) / 4) }));
    expect(await seek(await open(headers), 'fldr', 3)).toBeUndefined();
  });

  it('by a CDP that rises along a line of shots, but falls back at each', async () => {
    const headers = times(6000, (index) => ({ cdp: 2 * Math.floor(index / 12) + (index % 12) }));
    expect(await seek(await open(headers), 'cdp', 500)).toBeUndefined();
  });

  it('once a trace that is read contradicts the order', async () => {
    const headers = times(6000, (index) => ({ fldr: Math.floor(index / 10) }));
    const sound = await open(headers);
    expect(listed(await seek(sound, 'fldr', 301))).toEqual(truth(headers, 'fldr', 301));
    // The search must read the trace before the gather.
    const broken = await open(headers.with(3009, { fldr: 7 }));
    expect(listed(await seek(broken, 'fldr', 100))).toEqual(truth(headers, 'fldr', 100));
    expect(await seek(broken, 'fldr', 301)).toBeUndefined();
  });
});

it('seeks among the values of pending edits', async () => {
  const headers = times(3000, (index) => ({ fldr: Math.floor(index / 10) }));
  const file = scratchFile('a.sgy', fileOfHeaders(headers));
  const dataset = await datasetOf(file, { assignments: ['fldr = 5000 - 2 * fldr'] });
  expect(listed(await seek(dataset, 'fldr', 4800))).toEqual(truth(headers, 'fldr', 100));
});
