import { decode } from 'fast-png';
import { expect, it } from 'vitest';
import { run } from '../../support/cli.js';
import { velocityModel } from '../../support/pictures.js';
import { scratchFile } from '../../support/scratch.js';
import { segyFile } from '../../support/segy.js';

/** The colour at shares of the picture, which starts 52 pixels in and is 500 wide, and ends 18 above the bottom. */
function plotted(file, ...args) {
  const top = args.includes('--slice') ? 20 : 33;
  const axis = args.includes('--slice') ? [] : ['--axis', 'cdp'];
  const size = ['--width', 610, '--height', top + 418];
  const { stdout, stderr } = run('plot', file, '-o', '-', '--no-timing-lines', ...size, ...axis, ...args, {
    encoding: 'buffer',
  });
  expect(String(stderr)).toBe('');
  const { data } = decode(stdout);
  return (xShare, yShare) => {
    const at = 4 * (Math.floor(top + 400 * yShare) * 610 + Math.floor(52 + 500 * xShare));
    return [...data.subarray(at, at + 3)];
  };
}

function expectGrey([red], share) {
  expect(Math.abs(red - 255 * (1 - share))).toBeLessThan(4);
}

it('spans a muted velocity model with the greys, or the range that is given', () => {
  const file = scratchFile('model.sgy', velocityModel({ muted: 100 }));
  const [own, given] = [plotted(file), plotted(file, '--range', '-1000,7000')];
  expectGrey(own(0.5, 0.1), 0);
  expectGrey(own(0.5, 0.5), (3000 - 2500) / 2000);
  expectGrey(given(0.5, 0.5), 4000 / 8000);
});

it('does the same for a slice', () => {
  const file = segyFile({
    ...{ traces: 50, samples: 4, format: 5 },
    header: (index) => ({ iline: 1 + Math.floor(index / 5), xline: 1 + (index % 5) }),
    sample: (index) => 2000 + 100 * (index % 5),
  });
  expectGrey(plotted(file, '--slice', 2)(0.3, 0.5), 0.25);
  expectGrey(plotted(file, '--slice', 2, '--range', '2000,3000')(0.3, 0.5), 0.1);
});

it('draws a weighted envelope, and a scaled field over it', () => {
  const at = plotted(
    segyFile({
      ...{ traces: 10, samples: 401, format: 5 },
      header: () => ({ sstat: 1000, sctrh: -10 }),
      sample: (_, sample) => 100 * Math.cos(0.8 * sample),
      patch: (bytes, index) => bytes.writeInt16BE(index < 5 ? 0 : 1, 168),
    }),
    ...['--envelope', '--trwf', '--range', '0,200', '--line', 'sstat', '--line-factor', 2],
  );
  expectGrey(at(0.2, 0.5), 0.5);
  expectGrey(at(0.8, 0.5), 0.25);
  expect(at(0.5, 200 / 800)).toEqual([0, 230, 90]);
});

it.each([
  [['--range', '5,1'], /the lower first/],
  [['--line', 'swdp'], /Did you mean swdep/],
  [['--line-velocity', 1500], /need --line/],
  [['--slice', 4, '--envelope'], /cannot be used with/],
])('refuses %j', (args, message) => {
  expect(run('plot', segyFile(), '-o', '-', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
