// Builds SEG-Y files from the standard's byte positions, with none of the code under test.
import fs from 'node:fs';
import { scratch, scratchFile } from './scratch.js';

/** Name → [1-based byte, width]. */
// prettier-ignore
const TRACE = {
  tracl: [1, 4], tracr: [5, 4], fldr: [9, 4], tracf: [13, 4], ep: [17, 4], cdp: [21, 4], trid: [29, 2], offset: [37, 4], gelev: [41, 4],
  scalel: [69, 2], scalco: [71, 2], sx: [73, 4], sy: [77, 4], gx: [81, 4], gy: [85, 4], sstat: [99, 2], gstat: [101, 2], delrt: [109, 2],
  ns: [115, 2], dt: [117, 2], cdpx: [181, 4], cdpy: [185, 4], iline: [189, 4], xline: [193, 4], sctrh: [215, 2], uint1: [233, 4], uint2: [237, 4],
};
// prettier-ignore
const BINARY = {
  jobid: [3201, 4], hdt: [3217, 2], hns: [3221, 2], format: [3225, 2], tsort: [3229, 2], exthns: [3269, 4], mark: [3297, 4], major: [3501, 1], minor: [3502, 1],
  trflag: [3503, 2], exth: [3505, 2], nthe: [3507, 2], ntraces: [3513, 8], firsttrace: [3521, 8], ntrailer: [3529, 4],
};
export const WIDTHS = { 1: 4, 2: 4, 3: 2, 4: 4, 5: 4, 6: 8, 7: 3, 8: 1, 9: 8, 10: 4, 11: 2, 12: 8, 15: 3, 16: 1 };
export const UNSIGNED_FORMATS = [10, 11, 12, 15, 16];
export const CHANNELS = 6;

function putInteger(bytes, at, width, value, little) {
  for (let byte = 0; byte < width; byte++)
    bytes[at + (little ? byte : width - 1 - byte)] = Number((BigInt(value) >> BigInt(8 * byte)) & 255n);
}

/** Truncating, as the mainframes did. */
function ibmWord(value) {
  if (value === 0) return 0;
  let [fraction, exponent] = [Math.abs(value), 64];
  for (; fraction >= 1; exponent++) fraction /= 16;
  for (; fraction < 1 / 16; exponent--) fraction *= 16;
  return ((value < 0 ? 128 : 0) + exponent) * 2 ** 24 + Math.floor(fraction * 2 ** 24);
}

function putSample(bytes, at, format, value, little) {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  if (format === 1) view.setUint32(at, ibmWord(value), little);
  else if (format === 5) view.setFloat32(at, value, little);
  else if (format === 6) view.setFloat64(at, value, little);
  else putInteger(bytes, at, WIDTHS[format], value, little);
}

function putFields(bytes, table, values, little) {
  for (const [name, value] of Object.entries(values))
    putInteger(bytes, table[name][0] - 1, table[name][1], value, little);
}

const EBCDIC_RUNS = {
  ABCDEFGHI: 0xc1,
  JKLMNOPQR: 0xd1,
  STUVWXYZ: 0xe2,
  abcdefghi: 0x81,
  jklmnopqr: 0x91,
  stuvwxyz: 0xa2,
  '0123456789': 0xf0,
  ' ': 0x40,
  '(': 0x4d,
  ')': 0x5d,
  ':': 0x7a,
};

export function textRecord(text, encoding = 'ebcdic') {
  const padded = text.padEnd(3200 * Math.max(1, Math.ceil(text.length / 3200)));
  if (encoding === 'ascii') return Buffer.from(padded, 'latin1');
  return Buffer.from(
    [...padded].map(
      (character) =>
        Object.entries(EBCDIC_RUNS).flatMap(([run, code]) =>
          run.includes(character) ? [code + run.indexOf(character)] : [],
        )[0],
    ),
  );
}

/** A small shot-sorted line whose geometry is consistent. `index` counts from 0. */
export function usualHeader(index) {
  const [shot, channel] = [Math.floor(index / CHANNELS), index % CHANNELS];
  const [sx, offset] = [45_000_000 + 5000 * (shot % 100_000), 100 + 25 * channel];
  return {
    tracl: index + 1,
    fldr: 101 + shot,
    tracf: channel + 1,
    cdp: 1000 + 4 * shot + channel,
    trid: 1,
    offset,
    scalco: -100,
    sx,
    sy: 678_901_234,
    gx: sx + 100 * offset,
    gy: 678_901_234,
  };
}

/** Whole numbers, which every signed format holds exactly. */
export function usualSample(index, at) {
  return Math.round(100 * Math.sin(0.37 * at + 0.9 * index));
}

export function traceBytes(
  index,
  {
    samples = 50,
    format = 1,
    little = false,
    sampleLittle = little,
    header = () => ({}),
    sample,
    extensions = 0,
    patch,
  },
) {
  const count = typeof samples === 'function' ? samples(index) : samples;
  const headerBytes = 240 * (1 + extensions);
  const bytes = Buffer.alloc(headerBytes + count * WIDTHS[format]);
  putFields(bytes, TRACE, { ...usualHeader(index), ns: count, dt: 2000, ...header(index) }, little);
  if (extensions > 0) bytes.write('SEG00001', 472, 'latin1');
  const lift = UNSIGNED_FORMATS.includes(format) ? 100 : 0;
  for (let at = 0; at < count; at++)
    putSample(
      bytes,
      headerBytes + at * WIDTHS[format],
      format,
      sample ? sample(index, at) : usualSample(index, at) + lift,
      sampleLittle,
    );
  patch?.(bytes, index);
  return bytes;
}

export function segyBytes(options = {}) {
  const {
    traces = 12,
    samples = 50,
    format = 1,
    little = false,
    binary = {},
    extended = [],
    trailer = [],
    extensions = 0,
    encoding,
    text = 'C 1 TEST LINE 7',
    label,
    su,
  } = options;
  const body = Array.from({ length: traces }, (_, index) =>
    traceBytes(index, su ? { ...options, format: 5 } : options),
  );
  if (su) return Buffer.concat(body);
  const head = Buffer.concat([textRecord(text, encoding), Buffer.alloc(400)]);
  const stanzas = Buffer.concat(extended.map((stanza) => textRecord(stanza, 'ascii')));
  const varies = typeof samples === 'function';
  const modern =
    extensions > 0 || trailer.length > 0 || samples > 65_535
      ? {
          major: 2,
          mark: 0x01020304,
          nthe: extensions,
          ntrailer: trailer.length,
          exthns: samples > 65_535 ? samples : 0,
        }
      : {};
  putFields(
    head,
    BINARY,
    {
      hdt: 2000,
      hns: varies ? samples(0) : samples,
      format,
      major: 1,
      trflag: Number(!varies),
      exth: stanzas.length / 3200,
      ...modern,
      ...binary,
    },
    little,
  );
  return Buffer.concat([
    Buffer.from(label ? '   1SY1.0RECORD'.padEnd(128) : ''),
    head,
    stanzas,
    ...body,
    ...trailer.map((record) => textRecord(record)),
  ]);
}

export function segyFile(options = {}, name = options.su ? 'line.su' : 'line.sgy') {
  return scratchFile(name, segyBytes(options));
}

/** A file of any length that takes no space: only its first twelve traces and its last are written. */
export function sparseFile(traceCount, samples, file = scratch('huge.sgy')) {
  fs.writeFileSync(file, segyBytes({ samples }));
  const last = traceBytes(11, { samples, header: () => ({ cdp: 777_777 }) });
  const fd = fs.openSync(file, 'r+');
  fs.writeSync(fd, last, 0, last.length, 3600 + (traceCount - 1) * last.length);
  fs.closeSync(fd);
  return file;
}

/** A field of every trace of a plain big-endian file. */
export function readField(file, name, samples = 50, width = 4) {
  const bytes = fs.readFileSync(file);
  const stride = 240 + samples * width;
  return Array.from({ length: Math.floor((bytes.length - 3600) / stride) }, (_, index) =>
    bytes.readIntBE(3600 + index * stride + TRACE[name][0] - 1, TRACE[name][1]),
  );
}

/** The 0-based offsets at which two files of one length differ. */
export function differingOffsets(a, b) {
  if (a.length !== b.length) throw new Error(`the lengths differ: ${a.length} and ${b.length}`);
  const offsets = [];
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) offsets.push(at);
  return offsets;
}

export function times(count, valueOf) {
  return Array.from({ length: count }, (_, index) => valueOf(index));
}
