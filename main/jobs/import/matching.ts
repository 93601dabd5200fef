// Finds the traces that a table's keys stand for.
import { UserError } from '../../../shared/errors';
import type { Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { withReader, type Dataset } from '../../edit/dataset';
import { WINDOW_TRACES } from '../../io/trace-windows';
import type { Control } from '../../threads/control';
import { allTraces, chunksOf } from '../../survey/select/chunks';
import type { TableColumn } from './columns';
import { converted } from './conversions';
import type { KeyIndex } from './row-store';
import type { TableRows } from './table-rows';
import { fractionRefusal, isInEffect, type Scaling } from './value-review';

export interface Matching {
  dataset: Dataset;
  rows: TableRows;
  index: KeyIndex;
  scaling: Scaling;
  /** True if traces that no row names may get values too. */
  fills: boolean;
  /** The fields that `found` wants in its blocks. */
  reads: Field[];
}

/** Each trace's key as the table would write it. */
function keysIn(block: HeaderBlock, key: TableColumn, fields: FieldSet, { rows, scaling }: Matching): Float64Array {
  const { field, conversion } = key;
  if (!field) return block.traceNumbers();
  const values = block.numbers(field, fields, scaling === 'scaled' || conversion !== undefined);
  if (conversion) {
    const counit = conversion.byTrace ? fields.find('counit') : undefined;
    const counits = counit && block.numbers(counit, fields, false);
    return values.map((value, at) => converted(value, 1 / conversion.factor(counits?.[at] ?? 0)));
  }
  // Among real-world keys, the whole ones would match the stored values of other traces.
  const fraction = rows.fractions.get(key);
  const scalarField = fields.find(field.scalar);
  if (scaling === 'unsaid' && fraction && scalarField) {
    const scalar = block.numbers(scalarField, fields, false).find(isInEffect);
    if (scalar !== undefined)
      throw new UserError(`row ${fraction.rowNumber}: ${fractionRefusal(field, fraction.value, scalar)}`);
  }
  return values;
}

/** Trace numbers say where their traces are, so the other traces need not be read. */
function numberedTraces(index: KeyIndex, traceCount: number): Float64Array {
  return index
    .firstSlots()
    .filter((traceNumber) => Number.isInteger(traceNumber) && traceNumber >= 1 && traceNumber <= traceCount)
    .sort()
    .map((traceNumber) => traceNumber - 1);
}

/** Hands over blocks of headers in trace order, with a column for each key. */
export function forEachBlock(
  matching: Matching,
  control: Control,
  found: (block: HeaderBlock, keys: Float64Array[]) => void,
): void {
  const { dataset, rows, index, reads } = matching;
  const { layout } = dataset.source;
  const { keys } = rows.columns;
  const keyFields = keys.flatMap(({ field }) => field ?? []);
  withReader(dataset, 'header-scan', (reader) => {
    const { fields } = reader;
    const counit = keys.some(({ conversion }) => conversion?.byTrace) ? fields.find('counit') : undefined;
    const wanted = [...fields.withScalars(keyFields), ...(counit ? [counit] : []), ...reads];
    const chunks =
      keyFields.length === 0 && !matching.fills
        ? [numberedTraces(index, layout.traceCount)]
        : chunksOf(allTraces(layout), WINDOW_TRACES);
    for (const chunk of chunks) {
      reader.file.scan(chunk, (traces) => {
        control.reached(traces[0], layout.traceCount);
        const block = reader.headers(traces, wanted);
        found(
          block,
          keys.map((key) => keysIn(block, key, fields, matching)),
        );
      });
    }
  });
}
