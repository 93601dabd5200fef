import { decode } from 'fast-png';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { figureShapes, PRINT_PALETTE } from '../../../shared/display/figure.ts';
import { amplitudeSpectrum } from '../../../shared/display/processing.ts';
import { DEFAULT_LOOK, NO_PROCESSING } from '../../../shared/display/settings.ts';
import { json, numbers, output, run } from '../../support/cli.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import { segyBytes, segyFile, times, traceBytes, usualSample } from '../../support/segy.js';

function copied(file, name, ...options) {
  const target = scratch(name);
  const { status, stderr } = run('copy', file, target, ...options);
  expect(status, stderr).toBe(0);
  return { target, said: stderr };
}

const fields = (file, names, ...options) =>
  numbers(output('headers', file, '--fields', names, '--scaled', ...options)).map((row) => row.slice(1));
const samples = (file, ...options) => numbers(output('samples', file, ...options), false);
const codes = (file) => json('info', file).warnings.map(({ code }) => code);

/** Each sample holds its own time in µs. */
function clockFile(intervalOf, { hdt = intervalOf(0), major = 1, header = {}, traces = 4, count = 400 } = {}) {
  return segyFile({
    ...{ traces, samples: count, format: 2, binary: { hdt, major } },
    header: (index) => ({ dt: intervalOf(index), ...header }),
    sample: (index, at) => 1000 * (header.delrt ?? 0) + at * intervalOf(index),
  });
}

describe("a trace's own interval", () => {
  const changing = () => clockFile((index) => (index < 2 ? 40 : 80));

  it('decides a crop, and goes to Seismic Unix', () => {
    const file = changing();
    expect(codes(file)).toEqual([]);
    const { target } = copied(file, 'b.su', '--time', '8-12');
    expect(fields(target, 'delrt,dt').join(' ')).toBe('8,40 8,40 8,80 8,80');
    expect(samples(target).map((row) => row[1])).toEqual([8040, 8040, 8080, 8080]);
  });

  it('is declared by a copy of only the traces that differ', () => {
    const { target } = copied(changing(), 'b.sgy', '--traces', '3-4');
    expect(json('info', target)).toMatchObject({ sampleIntervalUs: 80, warnings: [] });
  });

  it('is only a warning where every trace is left with an old one', () => {
    const file = clockFile(() => 4000, { header: { dt: 2000 }, hdt: 4000 });
    expect(codes(file)).toEqual(['sample-interval']);
    const { target } = copied(file, 'b.su', '--time', '8-12');
    expect([fields(target, 'dt')[0], samples(target)[0]]).toEqual([[4000], [8000, 12_000]]);
  });

  it('draws a flat reflector flat', () => {
    const dt = (index) => (index < 10 ? 40 : 80);
    const file = segyFile({
      ...{ traces: 20, samples: 400, binary: { hdt: 40 }, header: (index) => ({ dt: dt(index) }) },
      sample: (index, at) => (at * dt(index) < 10_000 ? -1 : 1),
    });
    const png = scratch('a.png');
    output('plot', file, '-o', png, '--no-timing-lines', '--time', '0-15');
    const { data, width, height, channels } = decode(fs.readFileSync(png));
    const edge = (x) =>
      times(height, (y) => data[(y * width + x) * channels]).findIndex((grey, y) => y > 100 && grey < 128);
    expect(edge(400)).toBeGreaterThan(height / 2);
    expect(Math.abs(edge(400) - edge(1200))).toBeLessThan(4);
  });

  it('puts a tone at its frequency in a spectrum of unlike traces', () => {
    const tone = (hz, intervalMs) =>
      Float32Array.from(times(1024, (at) => Math.sin((2 * Math.PI * hz * at * intervalMs) / 1000)));
    const { hz, db } = amplitudeSpectrum([tone(60, 2), tone(200, 1)], [2, 1]);
    const level = (wanted) => Math.max(...db.filter((_, bin) => Math.abs(hz[bin] - wanted) < 2));
    expect(Math.min(level(60), level(200))).toBeGreaterThan(-12);
    expect(level(120)).toBeLessThan(-40);
  });
});

describe('the start of a crop', () => {
  it.each([
    [173, '180-181', 180],
    [5000, '5002.5-5004', 5002.5],
  ])('is true within a sample at 48 kHz, from a delay of %d ms', (delrt, range, fromMs) => {
    const { target } = copied(
      clockFile(() => 21, { header: { delrt } }),
      'b.sgy',
      '--time',
      range,
    );
    const firstUs = samples(target)[0][0];
    expect(Math.abs(firstUs - 1000 * fields(target, 'delrt')[0][0])).toBeLessThan(21);
    expect(firstUs).toBeLessThan(1000 * fromMs + 21);
  });

  it('says that it needs the time scalar, and leaves revision 0', () => {
    const file = clockFile(() => 500, { major: 0, header: { gstat: 7 } });
    const { target, said } = copied(file, 'b.sgy', '--time', '100.5-110');
    expect([json('info', target).revision, fields(target, 'delrt,gstat')[0]]).toEqual([1, [100.5, 7]]);
    expect(said).toMatch(/sctrh/);
    expect(json('info', copied(file, 'c.sgy', '--time', '100-110').target).revision).toBe(0);
  });
});

it('rounds scaled statics for Seismic Unix, and names one that cannot fit', () => {
  const { target, said } = copied(segyFile({ header: () => ({ sctrh: -10, gstat: 125, sstat: 40 }) }), 'b.su');
  expect(fields(target, 'gstat,sstat')[0]).toEqual([13, 4]);
  expect(said).toMatch(/whole ms: gstat\./);
  const { status, stderr } = run('copy', segyFile({ header: () => ({ sctrh: 10, gstat: 4000 }) }), scratch('c.su'));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/gstat would be 40000 ms/)]);
});

it('says when a field is set that the revision ignores', () => {
  const said = (major, ...assignments) => {
    const { status, stdout, stderr } = run('set', segyFile({ binary: { major } }), ...assignments);
    expect(status, stderr).toBe(0);
    return stdout + stderr;
  };
  expect(said(0, 'sctrh = -10')).toMatch(/revision 0, which has no time scalar/);
  expect(said(1, 'bin.exthdt = 20.833')).toMatch(/revision 1, which has no bin.exthdt/);
  expect(said(1, 'sctrh = -10') + said(0, 'sctrh = -10', 'bin.rev = 256', '--force')).not.toMatch(/which has no/);
});

describe('PASSCAL', () => {
  function passcal({ count, format, little, intervalUs = 10_000, longCount = count }) {
    return traceBytes(0, {
      ...{ samples: count, format, little },
      header: () => ({ ns: Math.min(count, 32_767), dt: intervalUs > 32_767 ? 1 : intervalUs, sctrh: 10, delrt: 20 }),
      patch(bytes) {
        const view = new DataView(bytes.buffer, bytes.byteOffset);
        view.setInt32(200, intervalUs, little);
        view.setInt16(204, Number(format === 2), little);
        view.setInt32(228, longCount, little);
      },
    });
  }

  it.each([
    { count: 3000, format: 3, little: false },
    { count: 3000, format: 2, little: true, longCount: 0 },
    { count: 70_000, format: 3, little: true, intervalUs: 1e6 },
    { count: 40_000, format: 2, little: false },
  ])('opens and becomes SEG-Y: %o', (spec) => {
    const file = scratchFile('station', passcal(spec));
    const shape = {
      traceCount: 1,
      samplesPerTrace: spec.count,
      sampleIntervalUs: spec.intervalUs ?? 10_000,
      warnings: [],
    };
    const { target } = copied(file, 'b.sgy');
    expect(json('info', file)).toMatchObject({ ...shape, container: 'passcal' });
    expect(json('info', target)).toMatchObject({ ...shape, container: 'segy', byteOrder: 'big' });
    expect(fields(target, 'delrt')).toEqual([[20]]);
    expect(samples(target)).toEqual([times(spec.count, (at) => usualSample(0, at) || 0)]);
  });

  it('is not seen in a Seismic Unix file with the same header, whatever its name', () => {
    const { target } = copied(scratchFile('station', passcal({ count: 500, format: 2, little: true })), 'b.su');
    expect(json('info', scratchFile('plain', fs.readFileSync(target))).container).toBe('su');
    const counted = segyBytes({ su: true, traces: 1, little: true, patch: (bytes) => bytes.writeInt32LE(1, 204) });
    expect(json('info', scratchFile('counted', counted)).container).toBe('su');
  });

  it('has its header edited, but for its layout and the headers that it lacks', () => {
    const bytes = passcal({ count: 3000, format: 3, little: true });
    const file = scratchFile('station', bytes);
    expect(run('set', file, 'num_samps = 5').stderr).toMatch(/defines the file's layout/);
    expect(run('set', file, 'bin.hdt = 5').status).not.toBe(0);
    expect(run('text', file).stderr).toMatch(/PASSCAL file has no text header/);
    output('set', file, 'm_secs = 250');
    bytes.writeInt16LE(250, 206);
    expect(fs.readFileSync(file).equals(bytes)).toBe(true);
  });

  it('is called cut when it is', () => {
    const file = scratchFile('station', passcal({ count: 40_000, format: 2, little: false }).subarray(0, 140_000));
    expect([json('info', file).container, codes(file)]).toEqual(['passcal', ['last-trace-cut']]);
  });
});

describe('--interval', () => {
  const radar = (text) => segyFile({ text, binary: { hdt: 200 }, header: () => ({ dt: 200, delrt: -2 }) });

  it('gives the interval and the unit of the axis', () => {
    const file = radar();
    expect(json('info', file, '--interval', '195ps')).toMatchObject({ sampleIntervalUs: 0.000195, axisUnit: 'ns' });
    expect(output('info', file, '--interval', '5m')).toMatch(/Interval +5 m\nRecord +245 m/);
    expect(output('info', file, '--interval', '10.417 µs')).toMatch(/Interval +10.417 µs/);
    expect(run('info', file, '--interval', '195').stderr).toMatch(/its unit/);
  });

  it('is no fault of the trace headers for check', () => {
    const { findings } = json('check', radar(), '--interval', '195ps').files[0];
    expect(findings.map(({ code }) => code)).not.toContain('trace-interval');
  });

  it('labels the axis in its unit, or in the next where the numbers would not fit', () => {
    const labels = (unit, bottomMs) => {
      const scene = {
        traces: [],
        step: 1,
        clip: 1,
        look: DEFAULT_LOOK,
        viewport: { left: 0, right: 1, topMs: 0, bottomMs },
      };
      const figure = {
        width: 400,
        height: 300,
        scene,
        processing: NO_PROCESSING,
        axisFields: [],
        title: '',
        stated: { unit },
      };
      return figureShapes(figure, PRINT_PALETTE).map(({ text }) => text);
    };
    expect(labels('ns', 1e-4)).toEqual(expect.arrayContaining(['time ns', '100']));
    expect(labels('ft', 5000)).toEqual(expect.arrayContaining(['depth ft', '5000']));
    expect(labels('µs', 5000)).toEqual(expect.arrayContaining(['time ms', '5000']));
  });

  it('crops radar in ns, and leaves its headers in their own units', () => {
    const { target } = copied(radar(), 'b.sgy', '--interval', '200ps', '--time', '1-1.4');
    expect(fields(target, 'delrt,dt')[0]).toEqual([1, 200]);
    expect(samples(target)[0]).toEqual([15, 16, 17].map((at) => usualSample(0, at)));
  });

  it('is written into a copy', () => {
    const { target } = copied(
      clockFile(() => 21),
      'b.sgy',
      '--interval',
      '20.833us',
    );
    expect(json('info', target)).toMatchObject({ sampleIntervalUs: 20.833, revision: 2, warnings: [] });
  });

  it('is suggested by the text header, with no warning', () => {
    const info = (text) => json('info', radar(text));
    expect(info('C 1 GPR LINE 4')).toMatchObject({ suggestedInterval: '200ps', warnings: [] });
    expect(info('C 1 DOMAIN: DEPTH').suggestedInterval).toBe('0.2m');
    for (const text of ['SOURCE DEPTH 6 M WATER DEPTH 80 M', 'PSDM SCALED TO TIME'])
      expect(info(text).suggestedInterval).toBeUndefined();
  });
});
