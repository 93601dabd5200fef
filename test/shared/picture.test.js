import { describe, expect, it } from 'vitest';
import { amplitudesOf, formatLevel, ownRange, parseRange, scaleEnds } from '../../shared/display/colour-scale';
import { figureShapes, PRINT_PALETTE } from '../../shared/display/figure';
import { LINE_COLOUR } from '../../shared/display/header-line';
import { processTrace } from '../../shared/display/processing';
import { rasterise } from '../../shared/display/raster';
import { delaysWander, timesFor, usualSpan } from '../../shared/display/records';
import { DEFAULT_LOOK, NO_PROCESSING } from '../../shared/display/settings';

const samplesOf = (length, valueAt) => Float32Array.from({ length }, (_, at) => valueAt(at));

describe('the automatic colour scale', () => {
  const rangeOf = (valueAt, stride = 1) =>
    ownRange(amplitudesOf([{ values: samplesOf(1001, valueAt) }], stride, 1001), 98);

  it('spans velocities from end to end, without muted samples or a wild null', () => {
    expect(rangeOf((at) => (at < 100 ? 0 : 1400 + at), 7)).toEqual([1500, 2400]);
    expect(rangeOf((at) => -1500 - at)).toEqual([-2500, -1500]);
    expect(rangeOf((at) => (at === 1000 ? 1e30 : 1500 + at))).toEqual([1500, 2490]);
    expect(rangeOf((at) => (at === 5 ? 2200 : 2000))).toEqual([2000, 2200]);
  });

  it('runs from zero to the clip for amplitudes of one sign, and for a constant', () => {
    expect(rangeOf((at) => at + 1)).toEqual([0, 981]);
    expect(rangeOf(() => 2000)).toEqual([0, 2000]);
  });

  it('stays about zero for a wave whose troughs the stride misses, for spikes, and for silence', () => {
    expect(rangeOf((at) => (at % 2 ? -1 : 1), 2)).toBeUndefined();
    expect(rangeOf((at) => Number(at === 30))).toBeUndefined();
    expect(rangeOf(() => 0)).toBeUndefined();
  });
});

it('gains a scale about its value nearest to zero', () => {
  const look = { ...DEFAULT_LOOK, gainDb: 20 };
  expect(scaleEnds({ look, clip: 1, range: [1500, 4500] })).toMatchObject({ min: 1500, max: 1800 });
  expect(scaleEnds({ look, clip: 1, range: [-10, 30] })).toMatchObject({ min: -1, max: 3 });
});

it('reads a range, and labels a narrow one with enough digits', () => {
  expect(parseRange('-1e3, 2.5')).toEqual([-1000, 2.5]);
  expect(['2,1', '1,1', '1', ',1', '1,2,3', 'a,b', '0,Infinity'].filter(parseRange)).toEqual([]);
  expect([formatLevel(1500.25, [1500, 1500.5]), formatLevel(4512, [1500, 4512])]).toEqual(['1500.25', '4512']);
});

it('takes the envelope of a modulated tone as its modulation, and leaves a mute alone', () => {
  const bell = (at) => 5 * Math.exp(-(((at - 500) / 60) ** 2));
  const samples = samplesOf(1000, (at) => (at < 100 ? 0 : bell(at) * Math.sin(0.9 * at)));
  processTrace(samples, 0, 2, { ...NO_PROCESSING, envelope: true });
  samples.forEach((value, at) => expect(value).toBeCloseTo(bell(at), 4));
  expect(samples.subarray(0, 100).every((value) => value === 0)).toBe(true);
});

it.each([
  [true, 3, 1],
  [true, -1, 16],
  [true, -2000, NaN],
  [false, 3, 8],
])('with weighting %s and a trwf of %d, makes 8 into %d', (weighted, weighting, expected) => {
  const samples = Float32Array.of(8);
  processTrace(samples, 0, 2, { ...NO_PROCESSING, weighted }, weighting);
  expect(samples[0]).toBe(expected);
});

function sceneOf(more, lineValues = []) {
  const traces = Array.from({ length: 10 }, (_, position) => ({
    ...{ position, traceIndex: position, startMs: 0, stepMs: 1, state: 'live', headers: [701 + position] },
    values: samplesOf(101, (at) => 1500 + 30 * at),
    lineValue: lineValues[position],
  }));
  const viewport = { left: 0, right: 10, topMs: 0, bottomMs: 100 };
  return { traces, step: 1, viewport, look: DEFAULT_LOOK, clip: 4500, range: [1500, 4500], ...more };
}

function pixelsOf(scene) {
  const pixels = new Int32Array(20_000);
  rasterise({ pixels, width: 200, height: 100 }, scene, 1);
  return pixels;
}

it('leaves paper between the filled wiggles of one-signed data, at its highest too', () => {
  const pixels = pixelsOf(sceneOf({ look: { ...DEFAULT_LOOK, mode: 'area' } }));
  const inked = (row) =>
    pixels.slice(200 * row + 20, 200 * row + 180).filter((pixel) => (pixel & 255) < 128).length / 160;
  expect(inked(2)).toBeLessThan(0.15);
  expect(inked(98)).toBeGreaterThan(0.6);
  expect(inked(98)).toBeLessThan(0.8);
});

it("draws a line through each trace's value, with a gap where there is none", () => {
  const depths = [15, 15, 30, 45, NaN, 15, 15, 1e30, 15, 15];
  const pixels = pixelsOf(sceneOf({ line: { field: 'swdep', factor: 1, velocity: 1500 } }, depths));
  const rowsAt = (x) => [...Array(100).keys()].filter((row) => pixels[200 * row + x] === LINE_COLOUR);
  expect(rowsAt(10)).toEqual([19, 20]);
  expect(rowsAt(40)).toContain(30);
  expect(rowsAt(50)).toContain(40);
  expect(rowsAt(90)).toEqual([]);
});

it('names an axis plainly, cut to fit, with the short name beside it', () => {
  const textsAt = (width) =>
    figureShapes(
      {
        ...{ width, height: 400, scene: sceneOf(), processing: NO_PROCESSING, title: '', depthUnit: '' },
        axisFields: ['tracf'],
        axisLabels: ['Channel in field record'],
      },
      PRINT_PALETTE,
    ).map(({ text }) => text);
  expect(textsAt(900)).toEqual(expect.arrayContaining(['Channel in field record', 'tracf', '1500', '3000', '4500']));
  // The first trace's number would lie under the name.
  expect(textsAt(900)).not.toContain('701');
  expect(textsAt(900)).toContain('705');
  expect(textsAt(300)).toContain('Channel in fi…');
});

describe('delays', () => {
  const record = (startMs) => ({ startMs, endMs: startMs + 50 });
  const slope = Array.from({ length: 200 }, (_, at) => record(25 * at));

  it('cover a whole slope, but not a damaged header', () => {
    expect(usualSpan([...slope, record(32_000)])).toEqual({ startMs: 0, endMs: 25 * 199 + 50 });
    expect([delaysWander(slope), delaysWander([record(0), record(8)])]).toEqual([true, false]);
  });

  it('carry a close zoom to the same place in the next record', () => {
    const viewport = { left: 0, right: 1, topMs: 110, bottomMs: 130 };
    expect(timesFor(viewport, record(900), record(880), record(100))).toEqual({ startMs: 910, endMs: 930 });
  });
});
