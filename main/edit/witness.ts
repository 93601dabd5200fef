// Tells the file that an edit was made in from another that has taken its name.
import { buf as crc32 } from 'crc-32';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { spanOf } from '../../shared/format/field';
import { spread } from '../../shared/ranges';
import fs from '../io/fs';
import { readAt, withDescriptor } from '../io/positional';
import { placesOf } from '../segy/store/places';
import { TraceReader } from '../segy/trace-reader';
import type { Dataset } from './dataset';
import { compileOverlay } from './overlay';

const PROBED_TRACES = 16;
/** Where few traces are live, each is cut into pieces, so that there are this many to tell by. */
const LIVE_SPOTS = 9;
const SHORTEST_PIECE_BYTES = 16;
/** Every sample width divides this, so a run of one value repeats at this distance. */
const FLAT_PERIOD_BYTES = 24;
const FORGIVEN_SPOTS = 2;
const FORGIVEN_FILE_HEADER_BYTES = 32;

type Spot = [offset: number, length: number, checksum: number];
type Skipped = [offset: number, width: number][];

/** Bytes that the edit does not write, and so are the same before it, after it and halfway through. */
export interface Witness {
  fileBytes: number;
  /** Samples of a few traces. Older histories hold these alone. */
  spots: Spot[];
  /** The headers of those traces, with zeros for the fields that the edit writes. */
  traceHeaders?: { skipped: Skipped; spots: Spot[] };
  /** The text and binary headers before and after the edit, end to end, deflated and in base64. */
  fileHeader?: { offset: number; sides: string };
  /** Where the edit took the traces to be. */
  places?: string;
}

/** What lies between the mutes at either end. Undefined for bytes that hold one value throughout. */
function liveExtent(bytes: Uint8Array): { start: number; end: number } | undefined {
  const varies = (byte: number, at: number): boolean =>
    at >= FLAT_PERIOD_BYTES && byte !== bytes[at - FLAT_PERIOD_BYTES];
  const first = bytes.findIndex(varies);
  return first < 0 ? undefined : { start: first - FLAT_PERIOD_BYTES, end: bytes.findLastIndex(varies) + 1 };
}

function sampleSpots(traces: Uint8Array[], offsets: Float64Array): Spot[] {
  const extents = traces.map(liveExtent);
  const pieces = Math.ceil(LIVE_SPOTS / Math.max(1, extents.filter(Boolean).length));
  return traces.flatMap((samples, row) => {
    const { start, end } = extents[row] ?? { start: 0, end: samples.length };
    const step = Math.max(SHORTEST_PIECE_BYTES, Math.ceil((end - start) / (extents[row] ? pieces : 1)));
    const spots: Spot[] = [];
    for (let at = start; at < end; at += step) {
      const piece = samples.subarray(at, Math.min(end, at + step));
      spots.push([offsets[row] + at, piece.length, crc32(piece)]);
    }
    return spots;
  });
}

function blank(header: Uint8Array, skipped: Skipped): Uint8Array {
  for (const [offset, width] of skipped) header.fill(0, offset, offset + width);
  return header;
}

/** Call it before the edits are written. */
export function takeWitness({ source, operations }: Dataset): Witness {
  const { traceCount, headerBytes, textOffset, container } = source.layout;
  const { steps, fileHeader } = compileOverlay(source, operations);
  const written = steps.flatMap((step) => step?.writes ?? []).map(spanOf);
  const skipped = [...new Map(written.map((span) => [`${span.offset}+${span.width}`, span])).values()].map(
    ({ offset, width }): Skipped[number] => [offset, width],
  );
  const reader = new TraceReader(source, 'view');
  try {
    const traces = spread(traceCount, PROBED_TRACES);
    const offsets = reader.offsets(traces);
    const { bytes } = reader.headers(traces);
    const headerSpots = Array.from(offsets, (offset, row): Spot => {
      const header = bytes.subarray(row * headerBytes, (row + 1) * headerBytes);
      return [offset, headerBytes, crc32(blank(header, skipped))];
    });
    const sides = deflateRawSync(Buffer.concat([source.fileHeader, fileHeader])).toString('base64');
    return {
      fileBytes: source.stamp.size,
      spots: sampleSpots(
        reader.rawSamples(traces),
        offsets.map((offset) => offset + headerBytes),
      ),
      traceHeaders: { skipped, spots: headerSpots },
      fileHeader: container !== 'segy' ? undefined : { offset: textOffset, sides },
      places: placesOf(source),
    };
  } finally {
    reader.close();
  }
}

/** A spot that was flat and still is would be so in any file, and has no vote. */
function mostAgree(fd: number, spots: readonly Spot[], skipped: Skipped = []): boolean {
  let changed = 0;
  let agreeing = 0;
  for (const [offset, length, checksum] of spots) {
    const bytes = blank(readAt(fd, offset, length), skipped);
    if (crc32(bytes) !== checksum) changed++;
    else if (liveExtent(bytes)) agreeing++;
  }
  const forgiven = spots.length > 2 * FORGIVEN_SPOTS ? FORGIVEN_SPOTS : 1;
  return changed <= Math.max(forgiven, agreeing);
}

function fileHeaderAgrees(fd: number, { offset, sides }: NonNullable<Witness['fileHeader']>): boolean {
  const both = inflateRawSync(Buffer.from(sides, 'base64'));
  const length = both.length / 2;
  const foreign = readAt(fd, offset, length).filter((byte, at) => byte !== both[at] && byte !== both[length + at]);
  return foreign.length <= FORGIVEN_FILE_HEADER_BYTES;
}

/** Two deliveries may share any of the three kinds of bytes, so each must agree. A few changed bytes are forgiven. */
export function matchesWitness(filePath: string, { fileBytes, spots, traceHeaders, fileHeader }: Witness): boolean {
  return withDescriptor(
    filePath,
    'r',
    (fd) =>
      fs.fstatSync(fd).size === fileBytes &&
      mostAgree(fd, spots) &&
      (!traceHeaders || mostAgree(fd, traceHeaders.spots, traceHeaders.skipped)) &&
      (!fileHeader || fileHeaderAgrees(fd, fileHeader)),
  );
}
