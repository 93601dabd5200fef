import type { Chunk } from '../../../shared/format/chunk';
import { bytesOfField } from '../../../shared/format/field';
import { sampleEncoding } from '../../../shared/format/layout';
import { sampleRun } from '../../../shared/format/samples';
import { decodeRun, type Value } from '../../../shared/format/value-types';
import type { DiffReport } from '../../../shared/protocol/reports';
import { withReader, type Dataset, type DatasetReader } from '../../edit/dataset';
import type { Control } from '../../threads/control';
import { endsWithName } from '../copy/revision';
import { emptyDifferences, FIRST_SHOWN, type Differences } from './differences';

export { sideBySide } from './side-by-side';

const UNNAMED = 'bytes outside any field';

function sameValue(a: Value, b: Value): boolean {
  // Loose, so that a bigint and a number compare by value.
  return a == b || (a !== a && b !== b);
}

function compareHeaders(
  old: DatasetReader,
  now: DatasetReader,
  traces: Float64Array,
  names: readonly string[],
  scaled: boolean,
  into: Differences,
): void {
  const [oldBlock, newBlock] = [old.headers(traces), now.headers(traces)];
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

function compareSamples(
  old: DatasetReader,
  now: DatasetReader,
  traces: Float64Array,
  into: DiffReport['samples'],
): void {
  const [oldEncoding, newEncoding] = [old, now].map(({ dataset }) => sampleEncoding(dataset.source.layout));
  const sameEncoding = oldEncoding.type === newEncoding.type && oldEncoding.little === newEncoding.little;
  traces.forEach((traceIndex, row) => {
    const [[oldBytes], [newBytes]] = [old, now].map(({ file }) => file.rawSamples(traces.subarray(row, row + 1)));
    if (sameEncoding && Buffer.compare(oldBytes, newBytes) === 0) return;
    const was = decodeRun(sampleRun(oldBytes, oldEncoding));
    const is = decodeRun(sampleRun(newBytes, newEncoding));
    let differs = was.length !== is.length;
    if (differs) into.lengthsDiffer++;
    for (let at = 0; at < Math.min(was.length, is.length); at++) {
      const [a, b] = [was[at], is[at]];
      if (sameValue(a, b)) continue;
      differs = true;
      const gap = Math.abs(typeof a === 'bigint' && typeof b === 'bigint' ? Number(a - b) : Number(a) - Number(b));
      const difference = Number.isNaN(gap) ? Infinity : gap;
      if (difference > (into.largest?.difference ?? -1))
        into.largest = { difference, trace: traceIndex + 1, sample: at + 1, old: String(a), new: String(b) };
    }
    if (differs && into.traces++ < FIRST_SHOWN) into.firstTraces.push(traceIndex + 1);
  });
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
          compareHeaders(old, now, traces, input.names, input.scaled, differences);
          compareSamples(old, now, traces, differences.samples);
        }),
      ),
    ),
  );
  return differences;
}
