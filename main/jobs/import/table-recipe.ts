import path from 'node:path';
import { describeMatch } from '../../../shared/protocol/report-text';
import { fieldsOf } from '../../edit/dataset';
import { naming } from '../../io/failures';
import type { Recipe } from '../batch/recipe';
import type { MatchInput } from './import-tasks';

export function tableRecipe(asked: Omit<MatchInput, 'dataset' | 'patchPath'>, force: boolean): Recipe {
  const { tablePath, ...reading } = asked;
  return {
    ...{ asked: reading, inputs: [tablePath], force },
    async prepare(job, dataset, newPatchPath) {
      const input = { ...asked, dataset, patchPath: newPatchPath() };
      const { report, edit } = await naming(tablePath, () => job.watch('Matching', 0, 'table.match', input));
      const label = `import ${path.basename(tablePath)}`;
      const ignored = (title: string): string =>
        `warning: ${tablePath}: the column "${title}" is not a field, and is ignored. ${fieldsOf(dataset).suggest(title)}`;
      return {
        operations: [{ ...edit, label, scaled: asked.scaled, force, definitions: dataset.definitions }],
        report: describeMatch(report),
        asides: [...report.ignoredColumns.map(ignored), ...report.notes.map((note) => `note: ${tablePath}: ${note}`)],
      };
    },
  };
}
