import type { Recipe } from '../batch/recipe';
import type { ReprojectOptions } from './prepare';

export function reprojectRecipe(options: ReprojectOptions, force: boolean): Recipe {
  return {
    ...{ asked: options, inputs: [], force },
    async prepare(job, dataset) {
      const { edit, label, leading, report, warnings } = await job.run('reproject.prepare', { dataset, options });
      return {
        operations: [...leading, { ...edit, label, scaled: true, force, definitions: dataset.definitions }],
        report,
        asides: warnings.map((warning) => `warning: ${warning}`),
      };
    },
  };
}
