import path from 'node:path';
import type { Recipe } from '../batch/recipe';
import type { NavigationInput } from './navigation-tasks';

/** In `line`, `{name}` stands for each file's own name, without its extension. */
export function navigationRecipe(asked: Omit<NavigationInput, 'dataset' | 'patchPath'>, force: boolean): Recipe {
  const { paths, ...reading } = asked;
  return {
    ...{ asked: reading, inputs: paths, force },
    async prepare(job, dataset, newPatchPath) {
      const line = asked.line?.replaceAll('{name}', () => path.parse(dataset.source.path).name);
      const input = { ...asked, line, dataset, patchPath: newPatchPath() };
      const { edit, report } = await job.watch('Reading the navigation', 1, 'navigation.read', input);
      const label = `geometry from ${paths.map((one) => path.basename(one)).join(', ')}`;
      return { operations: [{ ...edit, label, scaled: true, force, definitions: dataset.definitions }], report };
    },
  };
}
