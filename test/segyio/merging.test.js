import path from 'node:path';
import { expect, it } from 'vitest';
import { output } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { segyFile, times, usualSample } from '../support/segy.js';
import { readWithSegyio } from '../support/segyio.js';

const sample = (index, at) => usualSample(index, at) + 120;
const traces = (indices) => ({
  headers: indices.map((index) => [index + 1]),
  samples: indices.map((index) => times(50, (at) => sample(index, at))),
  times: times(50, (at) => 2 * at),
});

it('segyio reads a merge of IBM floats, little-endian integers and Seismic Unix', () => {
  const specs = [{ extended: ['((A))'] }, { format: 3, little: true }, { su: true, little: true }];
  const merged = scratch('all.sgy');
  output('merge', ...specs.map((spec) => segyFile({ ...spec, sample })), '-o', merged);
  expect(readWithSegyio(merged, 'tracl')).toEqual(traces(times(36, (index) => index % 12)));
});

it('segyio reads the parts of an unsorted file that had a trailer', () => {
  const folder = scratch();
  output('split', segyFile({ sample, trailer: ['THE END'] }), '--by', 'tracf', '--output-dir', folder);
  for (const channel of [1, 6])
    expect(readWithSegyio(path.join(folder, `line-${channel}.sgy`), 'tracl')).toEqual(
      traces([channel - 1, channel + 5]),
    );
});
