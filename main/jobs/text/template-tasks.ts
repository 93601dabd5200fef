import type { Chunk } from '../../../shared/format/chunk';
import { withReader, type Dataset } from '../../edit/dataset';
import type { Control } from '../../threads/control';

export type Extremes = Record<'min' | 'max' | 'first' | 'last', number>;

/** For each field. */
export function extremes(
  input: { dataset: Dataset; traces: Chunk; fields: string[]; scaled: boolean },
  control: Control,
): Extremes[] {
  const found: Extremes[] = [];
  withReader(input.dataset, 'header-scan', (reader) => {
    const fields = input.fields.map((name) => reader.fields.get(name));
    reader.file.scan(input.traces, (traces) => {
      control.throwIfCancelled();
      const block = reader.headers(traces, reader.fields.withScalars(fields));
      fields.forEach((field, at) => {
        for (const value of block.numbers(field, reader.fields, input.scaled)) {
          const own = (found[at] ??= { min: value, max: value, first: value, last: value });
          [own.min, own.max, own.last] = [Math.min(own.min, value), Math.max(own.max, value), value];
        }
      });
    });
  });
  return found;
}
