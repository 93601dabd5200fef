import type { HeaderBlock } from '../../shared/format/header-block';
import { sampleEncoding, type Layout } from '../../shared/format/layout';
import { sampleBytes } from '../../shared/format/samples';
import { fillSequence } from '../../shared/ranges';
import type { SampleRuns } from '../io/addon';
import { cutShortError, readInto } from '../io/positional';
import { PLAIN_BYTES, type RunKernels } from '../io/sample-runs';

/** A block of traces for a job that wants all their bytes. It is read once, in parts that can stay in a core's cache. */
export class WholeTraces {
  private room: Uint8Array = new Uint8Array();

  constructor(
    private readonly file: { fd: number; layout: Layout; kernels: RunKernels; check: (block: HeaderBlock) => void },
    private readonly block: HeaderBlock,
    private readonly offsets: Float64Array,
    readonly sampleCounts: Uint32Array,
  ) {}

  /** Reads some rows, and keeps their headers. The samples are valid until the next call. */
  read(from = 0, to = this.block.count): SampleRuns {
    const { fd, layout, kernels } = this.file;
    const { memory, stride } = this.block;
    const [count, offsets] = [to - from, this.offsets.subarray(from, to)];
    const starts = memory.numbers(count + 1);
    packRows(this.sampleCounts.subarray(from, to), stride, sampleBytes(layout.format), starts);
    // A quarter more spares traces of varying length a new buffer for each part.
    if (this.room.length < starts[count]) this.room = memory.bytes(Math.ceil(1.25 * starts[count]));
    const bytes = this.room;
    for (let row = 0, end: number; row < count; row = end) {
      end = endOfStretch(offsets, starts, row);
      const stretch = bytes.subarray(starts[row], starts[end]);
      if (readInto(fd, stretch, offsets[row]) < stretch.length) throw cutShortError();
    }
    kernels.convert(
      { bytes, starts, encoding: PLAIN_BYTES },
      headerRuns(this.block, from, to),
      new Uint32Array(count).fill(stride),
    );
    for (let row = 0; row < count; row++) starts[row] += stride;
    return { bytes, starts, encoding: sampleEncoding(layout) };
  }

  /** Once every row has been read. Throws unless they are headers, as any other read does. */
  headers(): HeaderBlock {
    this.file.check(this.block);
    return this.block;
  }
}

export function headerRuns({ bytes, stride, memory, count }: HeaderBlock, from = 0, to = count): SampleRuns {
  return { bytes, starts: fillSequence(memory.numbers(to - from), from * stride, stride), encoding: PLAIN_BYTES };
}

/** Fills `starts` with where each trace begins when they follow one another, and then where the last ends. */
export function packRows(sampleCounts: Uint32Array, headerBytes: number, width: number, starts: Float64Array): void {
  starts[0] = 0;
  for (let row = 0; row < sampleCounts.length; row++)
    starts[row + 1] = starts[row] + headerBytes + sampleCounts[row] * width;
}

/** The first row after `first` that does not follow on in the file. */
function endOfStretch(offsets: Float64Array, starts: Float64Array, first: number): number {
  let row = first + 1;
  while (row < offsets.length && offsets[row] - offsets[first] === starts[row] - starts[first]) row++;
  return row;
}
