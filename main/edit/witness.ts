// Tells the file that an edit was made in from another that has taken its name.
import { buf as crc32 } from 'crc-32';
import fs from 'node:fs';
import { spread } from '../../shared/ranges';
import { readAt, withDescriptor } from '../io/positional';
import type { Source } from '../segy/source';
import { TraceReader } from '../segy/trace-reader';

const SPOTS = 9;
const SPOT_BYTES = 256;

/** The file's size, and checksums of the last samples of a few traces, which no edit changes. */
export interface Witness {
  fileBytes: number;
  spots: [offset: number, length: number, checksum: number][];
}

export function takeWitness(source: Source): Witness {
  const reader = new TraceReader(source, 'view');
  try {
    const traces = spread(source.layout.traceCount, SPOTS);
    const offsets = reader.offsets(traces);
    const spots = reader.rawSamples(traces).map((samples, row): Witness['spots'][number] => {
      const spot = samples.subarray(-SPOT_BYTES);
      return [offsets[row] + source.layout.headerBytes + samples.length - spot.length, spot.length, crc32(spot)];
    });
    return { fileBytes: source.stamp.size, spots };
  } finally {
    reader.close();
  }
}

/** A few changed samples do not make it another file. */
export function matchesWitness(filePath: string, { fileBytes, spots }: Witness): boolean {
  return withDescriptor(filePath, 'r', (fd) => {
    const changed = spots.filter(([offset, length, checksum]) => crc32(readAt(fd, offset, length)) !== checksum);
    return fs.fstatSync(fd).size === fileBytes && changed.length <= Math.max(1, spots.length / 2);
  });
}
