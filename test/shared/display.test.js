import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { figureShapes, pictureBox, PRINT_PALETTE } from '../../shared/display/figure';
import { amplitudeSpectrum, processTrace } from '../../shared/display/processing';
import { halve, keepPeaks, kindOfSamples, unhalve } from '../../shared/display/reduction';
import { NAN_COLOUR, NO_DATA, rasterise } from '../../shared/display/raster';
import { DEFAULT_LOOK, NO_PROCESSING } from '../../shared/display/settings';

function traceOf(position, length, spikes = {}, more = {}) {
  return {
    position,
    traceIndex: position,
    startMs: 0,
    stepMs: 1,
    values: Object.assign(new Float32Array(length), spikes),
    state: 'live',
    headers: [],
    ...more,
  };
}

/** Five traces, 20 pixels apart, on 100 rows. The middle of row n is at n × `rowMs`. */
function draw(middle, look, rowMs = 1, ratio = 1) {
  const traces = [0, 1, 2, 3, 4].map((position) => (position === 2 ? middle : traceOf(position, 100 * rowMs)));
  const picture = { pixels: new Int32Array(10_000 * ratio ** 2), width: 100 * ratio, height: 100 * ratio };
  rasterise(
    picture,
    {
      traces,
      step: 1,
      viewport: { left: 0, right: 5, topMs: -0.5 * rowMs, bottomMs: 99.5 * rowMs },
      look: { ...DEFAULT_LOOK, ...look },
      clip: 1,
    },
    ratio,
  );
  const at = (x, y) => picture.pixels[y * picture.width + x];
  return { at, grey: (x, y) => at(x, y) & 255 };
}

describe('the rasteriser', () => {
  it('draws a positive spike as a black peak to the right, on its own row', () => {
    const { grey } = draw(traceOf(2, 100, { 30: 0.8 }), { mode: 'area' });
    expect([grey(53, 30), grey(59, 30)]).toEqual([0, 0]);
    expect(grey(65, 30)).toBeLessThan(230);
    expect([grey(67, 30), grey(45, 30), grey(55, 28), grey(55, 32)]).toEqual([255, 255, 255, 255]);
  });

  it.each([
    [-0.8, false],
    [0.8, true],
  ])('draws %d with flip %s as an unfilled trough to the left', (value, flipPolarity) => {
    const { grey } = draw(traceOf(2, 100, { 29: value, 30: value, 31: value }), { mode: 'area', flipPolarity });
    expect(grey(34, 30)).toBeLessThan(200);
    expect([grey(42, 30), grey(55, 30)]).toEqual([255, 255]);
  });

  it('leaves a plain wiggle unfilled, doubles its swing with 6 dB, and anti-aliases it', () => {
    const { grey } = draw(traceOf(2, 100, { 29: 0.25, 30: 0.25, 31: 0.25 }), {
      mode: 'wiggle',
      gainDb: 20 * Math.log10(2),
    });
    expect(grey(55, 30)).toBe(255);
    for (const x of [59, 60]) expect(Math.abs(grey(x, 30) - 127)).toBeLessThan(3);
  });

  it('keeps its geometry at twice the pixel ratio', () => {
    const { grey } = draw(traceOf(2, 100, { 30: 0.8 }), { mode: 'area' }, 1, 2);
    expect([grey(118, 60), grey(135, 60), grey(118, 54)]).toEqual([0, 255, 255]);
  });

  it('shades density by sign, and turns the map over when reversed', () => {
    const trace = traceOf(2, 100, { 29: 1, 30: 1, 31: 1, 59: -1, 60: -1, 61: -1 });
    const [usual, reversed] = [false, true].map((reverseColours) => draw(trace, { reverseColours }).grey);
    expect([usual(50, 30), 255 - usual(50, 60), 255 - reversed(50, 30)].every((level) => level < 6)).toBe(true);
    expect(usual(10, 30)).toBe(128);
  });

  it('places a trace by its own delay, and marks where it has no samples', () => {
    const { at, grey } = draw(traceOf(2, 50, { 9: 1, 10: 1, 11: 1 }, { startMs: 20 }), {});
    expect(grey(50, 30)).toBeLessThan(6);
    expect([at(50, 10), at(50, 80)]).toEqual([NO_DATA, NO_DATA]);
  });

  it('keeps a one-sample peak when a hundred samples share a row, decimated or not', () => {
    const whole = traceOf(2, 10_000, { 3007: -1 });
    const reduced = { ...whole, values: keepPeaks(whole.values, 32), startMs: 7.5, stepMs: 16 };
    for (const trace of [whole, reduced]) expect(draw(trace, {}, 100).grey(50, 30)).toBeGreaterThan(249);
  });

  it('shows every sample of a crowded trace in some row, with its sign, the first and last included', () => {
    for (const at of [0, 2, 3, 250, 492, 493, 497]) {
      const spiked = (value) => draw(traceOf(2, 498, { [at]: value }), {}, 5);
      const column = ({ grey }) => Array.from({ length: 100 }, (_, row) => grey(50, row));
      const [peak, trough] = [1, -1].map((value) => column(spiked(value)));
      const row = peak.indexOf(Math.min(...peak));
      expect([row, peak[row] < 6, trough[row] > 249]).toEqual([Math.round(at / 5), true, true]);
      expect(spiked(NaN).at(50, row)).toBe(NAN_COLOUR);
    }
  });

  it.each(['density', 'area'])('marks NaN samples and dead traces in %s mode', (mode) => {
    const { at } = draw(traceOf(2, 100, { 30: NaN }, { state: 'broken' }), { mode });
    expect([at(52, 30) === NAN_COLOUR, at(52, 40) === NAN_COLOUR, at(25, 30) === NAN_COLOUR]).toEqual([
      true,
      false,
      false,
    ]);
    const dead = draw(traceOf(2, 100, {}, { state: 'dead' }), { mode });
    expect(dead.at(55, 30)).not.toBe(dead.at(15, 30));
  });
});

it('labels the picture with what is in effect, and puts times at their height', () => {
  const scene = {
    traces: [traceOf(0, 1)],
    step: 1,
    viewport: { left: 0, right: 1, topMs: 100, bottomMs: 1100 },
    look: { ...DEFAULT_LOOK, flipPolarity: true, depth: true },
    clip: 1,
  };
  const figure = {
    width: 900,
    height: 600,
    scene,
    processing: { ...NO_PROCESSING, agcMs: 500 },
    axisFields: [],
    title: '',
    depthUnit: 'm',
  };
  const labels = figureShapes(figure, PRINT_PALETTE).filter(({ kind }) => kind === 'label');
  const area = pictureBox(figure);
  expect(labels.map(({ text }) => text).join('|')).toMatch(/POLARITY FLIPPED.*AGC 500 ms.*depth m/);
  expect(Math.abs(labels.find(({ text }) => text === '600').y - area.y - area.height / 2)).toBeLessThan(1);
});

describe('processing', () => {
  const tone = (hz, at) => Math.sin(2 * Math.PI * hz * at * 0.002);
  const processed = (valueOf, processing, delayMs = 0) => {
    const samples = Float32Array.from({ length: 1000 }, (_, at) => valueOf(at));
    processTrace(samples, delayMs, 2, { ...NO_PROCESSING, ...processing });
    return samples;
  };

  it('band-passes without shifting phase', () => {
    const samples = processed((at) => tone(20, at) + tone(120, at), { bandHz: [5, 10, 50, 70] });
    for (let at = 400; at < 600; at++) expect(samples[at]).toBeCloseTo(tone(20, at), 2);
  });

  it('evens out decay with AGC, scales by time with t^n, and balances to an RMS of one', () => {
    const gained = processed((at) => (at % 2 ? 1 : -1) * Math.exp(-at / 400), { agcMs: 40 });
    for (const at of [101, 901]) expect(gained[at]).toBeCloseTo(1, 2);
    expect(processed(() => 1, { timePower: 2 }, 1000)[500]).toBeCloseTo(4);
    expect(processed(() => -7, { balance: true })[3]).toBeCloseTo(-1);
  });

  it('keeps a NaN to its own sample', () => {
    expect(
      processed((at) => (at === 5 ? NaN : tone(20, at)), { agcMs: 100, bandHz: [5, 10, 50, 70] }).filter(Number.isNaN),
    ).toHaveLength(1);
  });

  it('finds a tone in the spectrum', () => {
    const { hz, db } = amplitudeSpectrum([processed((at) => tone(60, at), {})], 2);
    expect(hz[db.indexOf(0)]).toBeCloseTo(60, 0);
  });
});

describe('reduction', () => {
  const finite = fc.float({ noNaN: true, noDefaultInfinity: true });

  it('keeps the lowest and the highest of each bin, in their order', () => {
    const quarters = fc.integer({ min: -40, max: 40 }).map((whole) => whole / 4);
    fc.assert(
      fc.property(
        fc.array(quarters, { maxLength: 40, size: 'max' }),
        fc.integer({ min: 1, max: 9 }),
        (samples, bin) => {
          const expected = [];
          for (let start = 0; start < samples.length; start += bin) {
            const part = samples.slice(start, start + bin);
            expected.push(...[Math.min(...part), Math.max(...part)].sort((a, b) => part.indexOf(a) - part.indexOf(b)));
          }
          expect([...keepPeaks(Float32Array.from(samples), bin)]).toEqual(expected);
        },
      ),
    );
  });

  it('keeps NaN, and the largest values there are', () => {
    expect([...keepPeaks(Float32Array.of(1, NaN, -1, 0, 2 ** 127, 5, -(2 ** 127), 1), 4)]).toEqual([
      NaN,
      -1,
      2 ** 127,
      -(2 ** 127),
    ]);
  });

  it('halves any value to within 0.4 %, and makes none infinite', () => {
    const twice = (value) => {
      const [halves, back] = [new Uint16Array(1), new Float32Array(1)];
      halve(Float32Array.of(value), halves);
      unhalve(halves, back);
      return back[0];
    };
    fc.assert(
      fc.property(finite, (value) => Math.abs(twice(value) - value) <= 0.004 * Math.abs(value) + 2 ** -134),
      { numRuns: 5000, examples: [[3.4028234663852886e38], [-3.4028234663852886e38]] },
    );
    expect([NaN, 0, -3].map(twice)).toEqual([NaN, 0, -3]);
  });

  it('tells dead and broken samples from others', () => {
    const cases = [
      [0, -0],
      [0, 1e-45],
      [3e38, -3e38],
      [0, NaN],
      [-Infinity, 1],
    ];
    expect(cases.map((samples) => kindOfSamples(Float32Array.from(samples)))).toEqual([
      'zeros',
      'finite',
      'finite',
      'not-finite',
      'not-finite',
    ]);
  });
});
