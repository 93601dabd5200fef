import { UserError } from '../../../shared/errors';
import { FILE_HEADER_BYTES } from '../../../shared/format/layout';
import { looksLikeText } from '../../../shared/format/text';
import { counted } from '../../../shared/wording';

const UNPACK = 'Unpack it first.';
const CONVERT = 'Convert it to SEG-Y first.';

/** Matched against the first bytes, read as Latin-1. */
/* eslint-disable no-control-regex -- file signatures are made of control bytes */
const SIGNATURES: [pattern: RegExp, what: string, advice: string][] = [
  [/^\x1f\x8b\x08/, 'gzip-compressed data', 'Unpack it first, with gunzip.'],
  [/^PK(\x03\x04|\x05\x06)/, 'a zip archive', UNPACK],
  [/^BZh\d1AY/, 'bzip2-compressed data', UNPACK],
  [/^\xfd7zXZ/, 'xz-compressed data', UNPACK],
  [/^\x28\xb5\x2f\xfd/, 'zstd-compressed data', UNPACK],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', UNPACK],
  [/^.{257}ustar/s, 'a tar archive', UNPACK],
  [/^%PDF-/, 'a PDF document', 'Check that it is the file you meant.'],
  [/^\x89HDF/, 'an HDF5 file', CONVERT],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Fetch the real file with "git lfs pull".'],
  [
    /^(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)?<(!doctype html|html|head|body)/is,
    'a web page (HTML)',
    'The download probably failed: fetch the file again.',
  ],
  [/^(\x55\x3a\x01\x00|\x3a\x55\x00\x01)/, 'a SEG-2 file', CONVERT],
  // A tape label with SEG-D's revision, or a general header with one of its format codes in BCD.
  [
    /^.{4}SD\d\.\d|^..(\x80[\x15\x22\x24\x36\x38\x42\x44\x48\x58\x80]|\x00[\x15\x48\x58](?=.{7}[\x10-\x73]))/s,
    'a SEG-D file',
    CONVERT,
  ],
];
/* eslint-enable no-control-regex */

export function recogniseOtherFormat(start: Uint8Array): UserError | undefined {
  const text = Buffer.from(start.subarray(0, 1024)).toString('latin1');
  const match = SIGNATURES.find(([pattern]) => pattern.test(text));
  return match && new UserError(`this is ${match[1]}, not SEG-Y. ${match[2]}`);
}

export function notSegyError(start: Uint8Array, size: number): UserError {
  if (size === 0) return new UserError('the file is empty. Copy or download it again.');
  if (size < FILE_HEADER_BYTES) {
    return new UserError(
      `the file is too short for SEG-Y: it has ${counted(size, 'byte')}, and the headers alone take 3,600. Copy or download it again.`,
    );
  }
  if (looksLikeText(start.subarray(3200)))
    return new UserError('this is a text file, not SEG-Y: there is no binary header at byte 3201.');
  return new UserError(
    'this is not SEG-Y or Seismic Unix: no usable sample format and count are declared, and no trace headers were found. ' +
      'If it is SEG-Y with a damaged binary header, give --format and --samples.',
  );
}
