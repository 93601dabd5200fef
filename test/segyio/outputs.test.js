import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { BINARY_FIELD_SET, FieldSet } from '../../shared/format/field-set';
import { TRACE_FIELDS } from '../../shared/format/trace-fields';
import { numbers, output } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { segyFile, times, usualHeader, usualSample } from '../support/segy.js';
import { readWithSegyio } from '../support/segyio.js';

const lifted = (index, at) => usualSample(index, at) + 20;

function copied(spec, name, ...options) {
  const target = scratch(name);
  output('copy', segyFile(spec), target, ...options);
  return target;
}

// Debian's segyio 1.8 knows only these formats. The others are compared byte by byte in the tests of copy.
it.each(
  [1, 2, 3, 5, 8].flatMap((format) => [
    [format, 'big'],
    [format, 'little'],
  ]),
)('segyio reads a copy in format %d, %s-endian', (format, order) => {
  const sample = lifted;
  const { headers, samples } = readWithSegyio(
    copied({ sample }, 'b.sgy', '--to-format', format, '--to-byte-order', order),
    'cdp,sx,scalco',
    order,
  );
  expect(headers).toEqual(times(12, (index) => [usualHeader(index).cdp, usualHeader(index).sx, -100]));
  expect(samples).toEqual(times(12, (index) => times(50, (at) => sample(index, at))));
});

it('segyio reads a filtered, sorted copy that is cut in time', () => {
  const read = readWithSegyio(
    copied({ sample: lifted }, 'b.sgy', '--where', 'tracf == 2', '--sort', '-fldr', '--time', '20-24'),
    'tracl,ns,delrt',
  );
  expect(read).toEqual({
    headers: [
      [8, 3, 20],
      [2, 3, 20],
    ],
    times: [20, 22, 24],
    samples: [7, 1].map((index) => [10, 11, 12].map((at) => lifted(index, at))),
  });
});

it.each([
  [{}, 'b.su', 'big'],
  [{ little: true }, 'b.su', 'little'],
  [{ su: true, little: true }, 'b.sgy', 'big'],
])('segyio reads a copy to or from Seismic Unix (%#)', (spec, name, order) => {
  const { headers, samples } = readWithSegyio(copied({ ...spec, sample: lifted }, name), 'cdp,dt', order);
  expect([headers[11], samples[11]]).toEqual([[usualHeader(11).cdp, 2000], times(50, (at) => lifted(11, at))]);
});

it('segyio reads the demo survey, and an edit of it, as Segysmith does', () => {
  const file = scratch('demo.sgy');
  output('demo', file, '--traces', 130, '--samples', 300);
  output('set', file, 'iline = fldr * 2', 'gstat = -tracf');
  const fields = 'fldr,cdp,offset,gx,cdpy,iline,gstat';
  const { headers, samples } = readWithSegyio(file, fields);
  expect(headers[129].slice(-2)).toEqual([2004, -10]);
  expect(numbers(output('headers', file, '--fields', fields)).map((row) => row.slice(1))).toEqual(headers);
  expect(numbers(output('samples', file), false)).toEqual(samples);
});

it.each([
  ['tracefield', new FieldSet(TRACE_FIELDS)],
  ['binfield', BINARY_FIELD_SET],
])("every name in segyio's %s is a field at the same byte", (table, fields) => {
  const script = `import json, segyio; print(json.dumps(segyio.${table}.keys))`;
  const named = Object.entries(JSON.parse(execFileSync('/usr/bin/python3', ['-c', script], { encoding: 'utf8' })));
  const assigned = named.filter(([name]) => !/^Unassigned\d/.test(name));
  expect(assigned.length).toBeGreaterThan(25);
  expect(assigned.map(([name]) => [name, fields.find(name)?.byte])).toEqual(assigned);
});
