import FFT from 'fft.js';
import type { Processing } from './settings';
import { powerOfTwoAbove } from './viewport';

const transforms = new Map<number, FFT>();

function transformOf(size: number): FFT {
  if (transforms.size > 8) transforms.clear();
  const transform = transforms.get(size) ?? new FFT(size);
  transforms.set(size, transform);
  return transform;
}

/** Interleaved real and imaginary parts, of the samples padded with zeros to `size`. */
function spectrumOf(samples: Float32Array, size: number): Float64Array {
  const padded = new Float64Array(size);
  padded.set(samples);
  const spectrum = new Float64Array(2 * size);
  transformOf(size).realTransform(spectrum, padded);
  return spectrum;
}

function bandPass(
  samples: Float32Array,
  intervalMs: number,
  [lowStop, lowPass, highPass, highStop]: readonly number[],
): void {
  // The padding keeps the end of the trace from ringing into its start.
  const size = powerOfTwoAbove(Math.max(4, samples.length * 1.25));
  const spectrum = spectrumOf(samples, size);
  for (let bin = 0; bin <= size / 2; bin++) {
    const hz = (1000 * bin) / (size * intervalMs);
    const weight =
      hz < lowPass ? (hz - lowStop) / (lowPass - lowStop) : hz > highPass ? (highStop - hz) / (highStop - highPass) : 1;
    spectrum[2 * bin] *= Math.max(0, weight);
    spectrum[2 * bin + 1] *= Math.max(0, weight);
  }
  const filtered = new Float64Array(2 * size);
  transformOf(size).completeSpectrum(spectrum);
  transformOf(size).inverseTransform(filtered, spectrum);
  // A mute stays a mute, or AGC would raise the filter's ringing in it.
  const firstLive = samples.findIndex((value) => value !== 0);
  for (let at = Math.max(0, firstLive); at < samples.length; at++) samples[at] = filtered[2 * at];
}

/** The magnitude of the analytic signal, whose spectrum is the trace's with the negative frequencies moved to the positive. */
function takeEnvelope(samples: Float32Array): void {
  const size = powerOfTwoAbove(Math.max(4, samples.length * 1.25));
  const spectrum = spectrumOf(samples, size);
  for (let at = 2; at < size; at++) spectrum[at] *= 2;
  spectrum.fill(0, size + 2);
  const analytic = new Float64Array(2 * size);
  transformOf(size).inverseTransform(analytic, spectrum);
  // A mute stays a mute.
  const firstLive = samples.findIndex((value) => value !== 0);
  for (let at = Math.max(0, firstLive); at < samples.length; at++)
    samples[at] = Math.sqrt(analytic[2 * at] ** 2 + analytic[2 * at + 1] ** 2);
}

/** Divides by the RMS of the live samples in a sliding window. */
function automaticGain(samples: Float32Array, windowSamples: number): void {
  const half = Math.max(1, Math.round(windowSamples / 2));
  const energy = new Float64Array(samples.length + 1);
  const live = new Uint32Array(samples.length + 1);
  // Summed from the end, where the trace is weakest, so that strong early samples cannot swamp the late differences.
  for (let at = samples.length - 1; at >= 0; at--) {
    energy[at] = energy[at + 1] + samples[at] * samples[at];
    live[at] = live[at + 1] + Number(samples[at] !== 0);
  }
  for (let at = 0; at < samples.length; at++) {
    const [from, to] = [Math.max(0, at - half), Math.min(samples.length, at + half + 1)];
    const sum = Math.max(energy[from] - energy[to], samples[at] * samples[at]);
    if (sum > 0) samples[at] /= Math.sqrt(sum / (live[from] - live[to]));
  }
}

/** In place. A sample that is not finite counts as zero, and comes out as NaN. `weighting` is the trace's `trwf`. */
export function processTrace(
  samples: Float32Array,
  delayMs: number,
  intervalMs: number,
  { weighted, bandHz, timePower, agcMs, balance, envelope }: Processing,
  weighting = 0,
): void {
  if (weighted && weighting !== 0) {
    const weight = 2 ** -weighting;
    for (let at = 0; at < samples.length; at++) samples[at] *= weight;
  }
  const broken: number[] = [];
  for (let at = 0; at < samples.length; at++)
    if (!Number.isFinite(samples[at])) samples[(broken[broken.length] = at)] = 0;
  if (bandHz) bandPass(samples, intervalMs, bandHz);
  if (timePower !== 0)
    for (let at = 0; at < samples.length; at++)
      samples[at] *= (Math.max(intervalMs, Math.abs(delayMs + at * intervalMs)) / 1000) ** timePower;
  if (agcMs > 0) automaticGain(samples, agcMs / intervalMs);
  if (balance) {
    const rms = Math.sqrt(samples.reduce((sum, value) => sum + value * value, 0) / samples.length);
    if (rms > 0) for (let at = 0; at < samples.length; at++) samples[at] /= rms;
  }
  if (envelope) takeEnvelope(samples);
  for (const at of broken) samples[at] = NaN;
}

const SPECTRUM_FLOOR_DB = -120;

/**
 * The mean amplitude spectrum of some traces, each tapered at its ends, in dB below its peak. It reaches as far as the
 * finest interval allows, and a coarser trace adds to the frequencies that it has.
 */
export function amplitudeSpectrum(
  traces: readonly Float32Array[],
  intervalsMs: number | readonly number[],
): { hz: Float64Array; db: Float64Array } {
  const intervals = typeof intervalsMs === 'number' ? [intervalsMs] : intervalsMs;
  const intervalMs = intervals.length > 0 ? Math.min(...intervals) : 1;
  const size = powerOfTwoAbove(traces.reduce((most, { length }) => Math.max(most, length), 64));
  const sums = new Float64Array(size / 2 + 1);
  for (const [row, samples] of traces.entries()) {
    const coarseness = (intervals[row] ?? intervalMs) / intervalMs;
    const taper = samples.length / 10;
    const tapered = samples.map((value, at) =>
      Number.isFinite(value)
        ? value * Math.sin((Math.PI / 2) * Math.min(1, (Math.min(at, samples.length - 1 - at) + 0.5) / taper)) ** 2
        : 0,
    );
    const spectrum = spectrumOf(tapered, size);
    for (let bin = 0, own = 0; own <= size / 2; own = Math.round(++bin * coarseness))
      sums[bin] += coarseness * Math.sqrt(spectrum[2 * own] ** 2 + spectrum[2 * own + 1] ** 2);
  }
  const peak = sums.reduce((most, sum) => Math.max(most, sum), 0) || 1;
  return {
    hz: sums.map((_, bin) => (1000 * bin) / (size * intervalMs)),
    db: sums.map((sum) => Math.max(SPECTRUM_FLOOR_DB, 20 * Math.log10(sum / peak))),
  };
}
