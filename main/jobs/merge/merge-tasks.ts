import type { Chunk } from '../../../shared/format/chunk';
import { TRACE_FIELDS } from '../../../shared/format/trace-fields';
import { withReader, type Dataset } from '../../edit/dataset';
import { naming } from '../../io/failures';
import { convert } from '../copy/copy-tasks';

/** As `copy.convert`, with the file's name in a failure. */
export function convertNamed(
  input: Parameters<typeof convert>[0] & { name: string },
): Promise<ReturnType<typeof convert>> {
  return naming(input.name, () => convert(input));
}

/** What the first trace's header says, or 0. */
export function firstIntervalUs({ name, dataset }: { name: string; dataset: Dataset }): Promise<number> {
  return naming(name, () =>
    withReader(dataset, 'view', (reader) => {
      const field = reader.fields.find('dt');
      return field && dataset.source.layout.traceCount > 0
        ? Number(reader.headers(Float64Array.of(0), [field]).column(field)[0])
        : 0;
    }),
  );
}

/** Whether any of the traces has a time that its scalar changes. */
export function scalesTimes({ dataset, traces }: { dataset: Dataset; traces: Chunk }): boolean {
  let found = false;
  withReader(dataset, 'header-scan', (reader) => {
    const scalar = reader.fields.find('sctrh');
    if (!scalar) return;
    const timed = TRACE_FIELDS.filter((field) => field.scalar === scalar.name);
    reader.file.scan(traces, (some) => {
      const block = reader.headers(some, [scalar, ...timed]);
      const times = timed.map((field) => block.column(field));
      found ||= Array.from(block.column(scalar), Number).some(
        (value, row) => Math.abs(value) > 1 && times.some((column) => column[row] !== 0),
      );
    });
  });
  return found;
}

/** Whether `whole` has the samples of the first and last trace of `part`, in the same places, but for rounding. */
export function beginsWith({ whole, part, slack }: { whole: Dataset; part: Dataset; slack: number }): boolean {
  const ends = Float64Array.of(0, part.source.layout.traceCount - 1);
  const [found, wanted] = [whole, part].map((dataset) => withReader(dataset, 'view', ({ file }) => file.samples(ends)));
  const agree = (one: number, other: number): boolean =>
    Object.is(one, other) || Math.abs(one - other) <= slack + 1e-5 * Math.abs(one);
  return wanted.every(
    (samples, row) =>
      samples.length === found[row].length && samples.every((value, at) => agree(value, found[row][at])),
  );
}
