import { isDeepStrictEqual } from 'node:util';
import type { Chunk } from '../../../shared/format/chunk';
import { bytesOfField } from '../../../shared/format/field';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { traceBytes } from '../../../shared/format/layout';
import { sampleRun } from '../../../shared/format/samples';
import { decodeRun, type Column, type Value } from '../../../shared/format/value-types';
import type { DiffReport } from '../../../shared/protocol/reports';
import { withReader, type Dataset, type DatasetReader } from '../../edit/dataset';
import type { SampleRuns } from '../../io/addon';
import { runAt } from '../../io/sample-runs';
import { headerRuns, type WholeTraces } from '../../segy/whole-traces';
import type { Control } from '../../threads/control';
import { endsWithName } from '../copy/revision';
import { emptyDifferences, FIRST_SHOWN, type Differences } from './differences';

export { sideBySide } from './side-by-side';

const UNNAMED = 'bytes outside any field';
/** This much of each file stays in a core's own cache. */
const PART_BYTES = 384 << 10;

function sameValue(a: Value, b: Value): boolean {
  // Loose, so that a bigint and a number compare by value.
  return a == b || (a !== a && b !== b);
}

/** Headers that are read in the same way can differ only where their bytes do. */
function suspectRows(old: DatasetReader, now: DatasetReader, blocks: HeaderBlock[]): HeaderBlock[] {
  const [was, is] = blocks;
  if (was.stride !== is.stride || was.little !== is.little || !isDeepStrictEqual(old.fields.all, now.fields.all))
    return blocks;
  const same = old.file.kernels.match(headerRuns(was), headerRuns(is), new Uint32Array(was.count).fill(was.stride));
  const rows: number[] = [];
  for (let row = -1; (row = same.indexOf(0, row + 1)) >= 0;) rows.push(row);
  return blocks.map((block) => block.pick(rows));
}

function compareHeaders(
  old: DatasetReader,
  now: DatasetReader,
  stored: WholeTraces[],
  { names, scaled }: { names: readonly string[]; scaled: boolean },
  into: Differences,
): void {
  const edited = [old, now].map((reader, side) => reader.editOrRefuse(stored[side].headers()));
  const [oldBlock, newBlock] = suspectRows(old, now, edited);
  const { traces } = oldBlock;
  if (traces.length === 0) return;
  const note = (field: string, row: number, was: unknown, is: unknown): void => {
    const entry =
      into.fields.find((other) => other.field === field) ??
      into.fields[into.fields.push({ field, count: 0, first: [] }) - 1];
    if (entry.count++ < FIRST_SHOWN) entry.first.push({ trace: traces[row] + 1, old: String(was), new: String(is) });
  };
  for (const name of names) {
    const was = oldBlock.values(old.fields.get(name), old.fields, scaled);
    const is = newBlock.values(now.fields.get(name), now.fields, scaled);
    // A header's name is text, which reads as other numbers in the other byte order.
    const isName = (row: number): boolean =>
      /^uint[12]$/.test(name) && endsWithName(oldBlock, row) && endsWithName(newBlock, row);
    for (let row = 0; row < traces.length; row++)
      if (!sameValue(was[row], is[row]) && !isName(row)) note(name, row, was[row], is[row]);
  }
  if (oldBlock.stride !== newBlock.stride || oldBlock.little !== newBlock.little) return;
  const named = new Set([old, now].flatMap(({ fields }) => fields.all.flatMap((field) => bytesOfField(field))));
  const unnamed = Array.from({ length: oldBlock.stride }, (_, at) => at).filter((at) => !named.has(at));
  for (let row = 0, start = 0; row < traces.length && unnamed.length > 0; row++, start += oldBlock.stride) {
    const at = unnamed.find((offset) => oldBlock.bytes[start + offset] !== newBlock.bytes[start + offset]);
    if (at !== undefined)
      note(UNNAMED, row, `${oldBlock.bytes[start + at]} at byte ${at + 1}`, newBlock.bytes[start + at]);
  }
}

function compareValues(was: Column, is: Column, traceIndex: number, into: DiffReport['samples']): void {
  let differs = was.length !== is.length;
  if (differs) into.lengthsDiffer++;
  for (let at = 0; at < Math.min(was.length, is.length); at++) {
    const a = was[at];
    const b = is[at];
    if (sameValue(a, b)) continue;
    differs = true;
    const gap = Math.abs(typeof a === 'bigint' && typeof b === 'bigint' ? Number(a - b) : Number(a) - Number(b));
    const difference = Number.isNaN(gap) ? Infinity : gap;
    if (difference > (into.largest?.difference ?? -1))
      into.largest = { difference, trace: traceIndex + 1, sample: at + 1, old: String(a), new: String(b) };
  }
  if (differs && into.traces++ < FIRST_SHOWN) into.firstTraces.push(traceIndex + 1);
}

/** Decodes only the traces that the kernel cannot show to be the same. */
function compareSamples(
  readers: DatasetReader[],
  stored: WholeTraces[],
  traces: Float64Array,
  into: DiffReport['samples'],
): void {
  const step = Math.ceil(PART_BYTES / Math.max(...readers.map(({ dataset }) => traceBytes(dataset.source.layout))));
  const [oldCounts, newCounts] = stored.map(({ sampleCounts }) => sampleCounts);
  const common = oldCounts.map((count, row) => Math.min(count, newCounts[row]));
  for (let from = 0; from < traces.length; from += step) {
    const to = Math.min(from + step, traces.length);
    const [was, is] = stored.map((whole) => whole.read(from, to));
    const same = readers[0].file.kernels.match(was, is, common.subarray(from, to));
    for (let row = from; row < to; row++) {
      if (same[row - from] && oldCounts[row] === newCounts[row]) continue;
      const values = (runs: SampleRuns, counts: Uint32Array): Column =>
        decodeRun(sampleRun(runAt(runs, row - from, counts[row]), runs.encoding));
      compareValues(values(was, oldCounts), values(is, newCounts), traces[row], into);
    }
  }
}

export function compare(
  input: { old: Dataset; now: Dataset; traces: Chunk; names: string[]; scaled: boolean },
  control: Control,
): Differences {
  const differences = emptyDifferences();
  withReader(input.old, 'sample-scan', (old) =>
    withReader(input.now, 'sample-scan', (now) =>
      old.file.scan(input.traces, (block) =>
        now.file.scan(block, (traces) => {
          control.throwIfCancelled();
          const stored = [old.file.whole(traces), now.file.whole(traces)];
          compareSamples([old, now], stored, traces, differences.samples);
          compareHeaders(old, now, stored, input, differences);
        }),
      ),
    ),
  );
  return differences;
}
