import type { Chunk } from '../../../shared/format/chunk';
import { compileExpression, matchingRows } from '../../../shared/expression/compile';
import { namesOf, withReader, type Dataset } from '../../edit/dataset';
import type { Control } from '../../threads/control';

export interface FilterInput {
  dataset: Dataset;
  traces: Chunk;
  where: string;
  scaled: boolean;
}

export function filter({ dataset, traces, where, scaled }: FilterInput, control: Control): Float64Array {
  const condition = compileExpression(where, namesOf(dataset, scaled));
  const kept = new Float64Array(traces.length);
  let count = 0;
  withReader(dataset, 'header-scan', (reader) =>
    reader.file.scan(traces, (block) => {
      control.throwIfCancelled();
      const rows = matchingRows(condition, reader.headers(block, condition.reads));
      for (const row of rows) kept[count++] = block[row];
      return rows.length > 0;
    }),
  );
  return kept.slice(0, count);
}
