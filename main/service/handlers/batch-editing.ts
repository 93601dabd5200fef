import { UserError } from '../../../shared/errors';
import type { BatchRecipe } from '../../../shared/protocol/batch-requests';
import { counted } from '../../../shared/wording';
import { editFiles } from '../../jobs/batch/batch-edit';
import { stepFiles } from '../../jobs/batch/batch-steps';
import type { Turns } from '../../jobs/batch/in-turn';
import type { Recipe } from '../../jobs/batch/recipe';
import { tableRecipe } from '../../jobs/import/table-recipe';
import { reprojectRecipe } from '../../jobs/reproject/reproject-recipe';
import { setRecipe } from '../../jobs/set/set-recipe';
import type { Job } from '../../threads/job';
import { chosenCrs } from '../chosen-crs';
import { hasPendingEdits } from '../pending-edits';
import type { Workspace } from '../workspace';
import type { Handlers } from './handler';
import { datasetAt, pathsOf } from './inputs';

async function recipeOf(workspace: Workspace, asked: BatchRecipe, force: boolean): Promise<Recipe> {
  if (asked.kind === 'set') {
    const { template: text, ...rest } = asked;
    return setRecipe({ ...rest, header: text ? { text, from: 'a template', isTemplate: true } : undefined }, force);
  }
  if (asked.kind === 'table') {
    const { table, ...rest } = asked;
    return tableRecipe({ ...rest, tablePath: (await workspace.handles.resolve(table, 'table')).path }, force);
  }
  const [from, to] = await Promise.all([asked.from, asked.to].map((crs) => chosenCrs(workspace, crs)));
  return reprojectRecipe({ ...asked, from, to }, force);
}

/** A file that is open in a tab is written through it, so that the tab never reads half an edit. */
function turnsIn(workspace: Workspace, job: Job, dryRun: boolean): Turns {
  return {
    dryRun,
    async admit(entry) {
      if (hasPendingEdits(await workspace.handles.confine(entry)))
        throw new UserError('it has unsaved edits. Open it, and save or revert them.');
    },
    async writing(entry, write) {
      const path = await workspace.handles.confine(entry);
      const open = workspace.files().find(({ handle }) => handle.path === path);
      return open ? open.write('Save', write) : write(job);
    },
  };
}

export const batchEditHandlers = {
  async editFiles({ files, recipe: asked, dryRun, again, force }, workspace) {
    const [paths, recipe] = await Promise.all([pathsOf(workspace, files), recipeOf(workspace, asked, force)]);
    return workspace.jobs.run({ title: `Edit ${counted(paths.length, 'file')}` }, (job) =>
      editFiles(job, {
        ...{ paths, recipe, again, ...turnsIn(workspace, job, dryRun) },
        open: (path) => datasetAt(workspace, job, path),
      }),
    );
  },

  async stepFiles({ files, action, dryRun }, workspace) {
    const paths = await pathsOf(workspace, files);
    let operation = '';
    const begun = (label: string): string => (operation = label);
    const outcomes = await workspace.jobs.run({ title: action === 'undo' ? 'Undo' : 'Redo' }, (job) =>
      stepFiles(job, paths, action, { ...turnsIn(workspace, job, dryRun), begun }),
    );
    return { operation, outcomes };
  },
} satisfies Partial<Handlers>;
