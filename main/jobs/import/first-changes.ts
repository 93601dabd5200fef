// What a matched table would change, in real-world values.
import { messageOf } from '../../../shared/errors';
import type { Field } from '../../../shared/format/field';
import type { Operation, TableEdit } from '../../../shared/protocol/operations';
import type { ImportChanges } from '../../../shared/protocol/reports';
import { withReader, type Dataset } from '../../edit/dataset';
import { fittedFields } from '../../edit/placing/table-scalars';
import { Problems, throwProblems } from '../../edit/problems';
import { chunkTraces, chunksOf } from '../../survey/select/chunks';

const SEEN_TRACES = 10_000;
const SHOWN_TRACES = 8;

export function firstChanges(input: { dataset: Dataset; edit: TableEdit; scaled: boolean }): ImportChanges {
  const { dataset, edit, scaled } = input;
  const operation: Operation = { ...edit, label: '', scaled, force: true, definitions: dataset.definitions };
  const [chunk] = chunksOf(edit.ranges, Math.min(SEEN_TRACES, chunkTraces(dataset.source.layout)));
  const changes: ImportChanges['changes'] = [];
  const problems = new Problems();
  let shownTraces = 0;
  withReader({ ...dataset, operations: [...dataset.operations, operation] }, 'header-scan', (reader) => {
    const { fields, steps } = reader;
    // A new scalar changes what the fields under it mean, though the table may not name them.
    const written = [
      ...edit.fields,
      ...(edit.fitting ? fittedFields(edit.fitting, fields) : []).map(({ name }) => name),
    ];
    const affected = fields.all.filter(({ name, scalar = '' }) => [name, scalar].some((one) => written.includes(one)));
    reader.file.scan(chunk, (traces) => {
      const before = reader.edit(
        reader.stored(traces, fields.withScalars(affected)),
        new Problems(),
        steps.slice(0, -1),
      );
      const after = reader.edit(before.clone(), problems, steps.slice(-1));
      const columnsOf = (field: Field) => ({
        field: field.name,
        was: before.values(field, fields, true),
        is: after.values(field, fields, true),
        storedWas: before.column(field),
        storedIs: after.column(field),
      });
      const columns = shownTraces < SHOWN_TRACES ? affected.map(columnsOf) : [];
      for (let at = 0; at < traces.length && shownTraces < SHOWN_TRACES; at++) {
        const changed = columns.filter(
          ({ was, is, storedWas, storedIs }) => !Object.is(was[at], is[at]) || !Object.is(storedWas[at], storedIs[at]),
        );
        if (changed.length > 0) shownTraces++;
        for (const { field, was, is, storedIs } of changed) {
          const values = { before: String(was[at]), after: String(is[at]), stored: String(storedIs[at]) };
          changes.push({ traceNumber: traces[at] + 1, field, ...values });
        }
      }
    });
  });
  try {
    throwProblems(problems.summary());
    return { changes };
  } catch (error) {
    return { changes, problem: messageOf(error) };
  }
}
