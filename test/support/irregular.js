// Files whose traces are not where a few probes would put them, with the truth about each beside its bytes.
import fc from 'fast-check';
import { segyBytes, traceBytes, usualHeader } from './segy.js';

const BLANK = Object.fromEntries([...Object.keys(usualHeader(0)), 'ns', 'dt'].map((name) => [name, 0]));

function wave(index, at) {
  return 900 * Math.sin(0.37 * at + 0.9 * index) + 40 * Math.sin(at * at + index);
}

/**
 * `lengths` maps a trace's index to its samples. A fault is `{ index, lost }` or `{ index, gained }` in bytes, at a
 * `share` of that trace's samples, or `{ index, reel: true }` after the trace. Returns the bytes, and for each whole
 * trace its `index` as built, its `offset` and its `bytes`, and the offsets of all headers.
 */
export function irregularFile({ traces, lengths, faults = [], header = () => ({}), live = [0, 1], ...options }) {
  const format = options.su ? 5 : (options.format ?? 1);
  const reel = segyBytes({ ...options, format, su: false, traces: 0, samples: lengths(0) });
  const parts = options.su ? [] : [reel];
  const [whole, headerOffsets] = [[], []];
  let offset = options.su ? 0 : reel.length;
  for (let index = 0; index < traces; index++) {
    const samples = lengths(index);
    const sample = (_, at) => {
      const value = at >= live[0] * samples && at < live[1] * samples ? wave(index, at) : 0;
      return [1, 5].includes(format) ? value : Math.round(value);
    };
    let bytes = traceBytes(index, { ...options, format, samples, header, sample });
    const { lost = 0, gained = 0, share = 1, ...fault } = faults.find((one) => one.index === index) ?? {};
    const at = 240 + Math.floor(share * (bytes.length - 240 - lost));
    if (lost + gained > 0)
      bytes = Buffer.concat([bytes.subarray(0, at), Buffer.alloc(gained, fault.fill), bytes.subarray(at + lost)]);
    if (lost === 0) whole.push({ index, offset, bytes: bytes.subarray(0, bytes.length - gained) });
    headerOffsets.push(offset);
    parts.push(bytes, ...(fault.reel ? [reel] : []));
    offset += bytes.length + (fault.reel ? reel.length : 0);
  }
  return { bytes: Buffer.concat(parts), whole, headerOffsets };
}

const stretch = fc.record({ from: fc.nat(1000), count: fc.constantFrom(1, 1, 2, 7, 1000) });
const within = ({ from, count }, traces, index) => index >= from % traces && index < (from % traces) + count;

/** Random lengths, slips, intervals, blank or stale headers and mutes. `build` turns one into a file. */
export const irregularFiles = fc.record({
  traces: fc.integer({ min: 40, max: 160 }),
  samples: fc.constantFrom(40, 100, 100, 141, 250),
  form: fc.constantFrom({}, {}, { format: 5, little: true }, { format: 3 }, { format: 2 }, { su: true, little: true }),
  promised: fc.boolean(),
  // With 60 words of header, 2n + 60 samples take up two usual traces exactly.
  others: fc.array(fc.tuple(stretch, fc.constantFrom('double', 'short', 'long', 'random')), { maxLength: 2 }),
  interval: fc.constantFrom('steady', 'steady', 'unused', 'with length'),
  headers: fc.constantFrom('sound', 'sound', 'sound', 'stale', 'no count', 'some blank', 'all blank'),
  blanks: stretch,
  live: fc.constantFrom([0, 1], [0, 1], [0, 0.1], [0, 0.7], [0.5, 1]),
  slips: fc.array(
    fc.record({
      place: fc.nat(1000),
      kind: fc.constantFrom('lost', 'gained', 'cancelled', 'reel'),
      bytes: fc.constantFrom(1, 2, 3, 4, 8, 37, 64),
      share: fc.constantFrom(0.05, 0.5, 1),
      fill: fc.constantFrom(0, 0x5a),
    }),
    { maxLength: 3 },
  ),
});

export function build({ traces, samples, form, promised, others, interval, headers, blanks, live, slips }) {
  // A header that misstates its trace's length, or is blank, leaves a file of varying lengths with no right reading.
  const varied = headers === 'sound' ? others : [];
  const lengths = (index) => {
    const kind = varied.find(([where]) => within(where, traces, index))?.[1];
    return (
      { double: 2 * samples + 60, short: samples - 13, long: samples + 13, random: samples + 33 + ((index * 7) % 23) }[
        kind
      ] ?? samples
    );
  };
  const isBlank = (index) =>
    !form.su && (headers === 'all blank' || (headers === 'some blank' && index > 3 && within(blanks, traces, index)));
  const header = (index) =>
    isBlank(index)
      ? BLANK
      : {
          dt: { steady: 2000, unused: 0, 'with length': lengths(index) === samples ? 2000 : 1000 }[interval],
          ...(!form.su && { stale: { ns: samples + 11 }, 'no count': { ns: 0 } }[headers]),
        };
  const faults = slips
    .flatMap(({ place, kind, bytes, share, fill }) => {
      const index = place % (traces - 8);
      if (kind === 'reel') return form.su ? [] : [{ index, reel: true }];
      const [lost, gained] = [
        { index, share, lost: bytes },
        { index, share, fill, gained: bytes },
      ];
      return { lost: [lost], gained: [gained], cancelled: [lost, { ...gained, index: index + 5 }] }[kind];
    })
    .filter(({ index }, at, all) => all.findIndex((other) => other.index === index) === at);
  const anyBlank = Array.from({ length: traces }, (_, index) => index).some(isBlank);
  const spec = { ...form, traces, lengths, header, live, faults, binary: { trflag: Number(promised) } };
  return { ...irregularFile(spec), faults, anyBlank };
}
