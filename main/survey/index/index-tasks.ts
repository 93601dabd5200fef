import type { HeaderBlock } from '../../../shared/format/header-block';
import { sequence } from '../../../shared/ranges';
import { withoutCache } from '../../io/cache-folder';
import { withoutStore, type Source } from '../../segy/source';
import { packBlock, type PackedBlock } from '../../segy/store/block';
import { packColumn } from '../../segy/store/column';
import { DataReader } from '../../segy/store/data-files';
import { BLOCK_TRACES, columnCount, tracesInBlock, type HeaderStore } from '../../segy/store/table';
import { TraceReader } from '../../segy/trace-reader';
import type { Control } from '../../threads/control';

export { patchStore as patch } from './patch';

/** Rows are transposed a few at a time, so that they stay in the core's cache while each word is taken. */
const TILE_ROWS = 64;

let spareWords = new Int32Array(0);

/** Word `w` of row `r` goes to `w * BLOCK_TRACES + r`. */
function transpose({ view, stride, count }: HeaderBlock, little: boolean, words: Int32Array): void {
  for (let first = 0; first < count; first += TILE_ROWS) {
    const end = Math.min(count, first + TILE_ROWS);
    for (let offset = 0, column = 0; offset < stride; offset += 4, column += BLOCK_TRACES)
      for (let row = first; row < end; row++) words[column + row] = view.getInt32(row * stride + offset, little);
  }
}

function withFile<T>(source: Source, use: (file: TraceReader) => T): T {
  const file = new TraceReader(withoutStore(source), 'header-scan');
  try {
    return use(file);
  } finally {
    file.close();
  }
}

/** Reads the headers of some blocks from the file. */
export function pack(
  { source, blocks, little }: { source: Source; blocks: number[]; little: boolean },
  control: Control,
): PackedBlock[] {
  const columns = columnCount(source.layout);
  if (spareWords.length < columns * BLOCK_TRACES) spareWords = new Int32Array(columns * BLOCK_TRACES);
  const words = spareWords;
  return withFile(source, (file) =>
    blocks.map((blockIndex) => {
      const [first, length] = [blockIndex * BLOCK_TRACES, tracesInBlock(source.layout, blockIndex)];
      file.scan({ first, length }, (traces) => {
        control.throwIfCancelled();
        const rest = words.subarray(traces[0] - first);
        transpose(file.headers(traces), little, rest);
        // Only an offset's low 32 bits are kept. Its distance from the one before gives the others.
        rest.set(file.offsets(traces), (columns - 1) * BLOCK_TRACES);
      });
      const packed = Array.from({ length: columns }, (_, word) =>
        packColumn(words.subarray(word * BLOCK_TRACES, word * BLOCK_TRACES + length)),
      );
      return packBlock(blockIndex, file.offsetOf(first), packed);
    }),
  );
}

/** Which of some blocks are damaged or, given another reading of the file, do not hold that reading's traces. */
export function findUnfit(
  { store, blocks, reading }: { store: HeaderStore; blocks: number[]; reading?: Source },
  control: Control,
): number[] {
  const data = new DataReader(store);
  const isFit = (blockIndex: number, file?: TraceReader): boolean => {
    control.throwIfCancelled();
    const block = data.block(blockIndex);
    block.allColumns();
    if (!reading || !file) return true;
    if (block.traceCount !== tracesInBlock(reading.layout, blockIndex)) return false;
    const expected = file.offsets(sequence(blockIndex * BLOCK_TRACES, block.traceCount));
    return block.offsets().every((offset, row) => offset === expected[row]);
  };
  const unfit = (file?: TraceReader): number[] => blocks.filter((one) => !withoutCache(() => isFit(one, file)));
  try {
    return reading ? withFile(reading, unfit) : unfit();
  } finally {
    data.close();
  }
}
