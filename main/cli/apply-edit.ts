// Applies an edit to one file, or to many, and says what changed.
import type { Command } from 'commander';
import type { Operation } from '../../shared/protocol/operations';
import type { Dataset } from '../edit/dataset';
import type { BatchMark } from '../edit/history';
import { withPatches, type Recipe } from '../jobs/batch/recipe';
import { describeChanged, describeLeft, planEdits } from '../jobs/save/plan';
import { requireSureLayoutFor, saveEdits } from '../jobs/save/save';
import { standsForMany } from '../segy/find-files';
import type { Job } from '../threads/job';
import { changeLines } from './change-lines';
import type { ReadingOptions } from './options';
import { about, openAndWarn, sizeOf, withEditingJob, withMending } from './run';
import { announce, print, printNote } from './terminal';

export interface EditingOptions {
  dryRun?: boolean;
  force?: boolean;
  again?: boolean;
}

export function addEditingOptions(command: Command): Command {
  return command
    .option('--dry-run', 'check every value and show the first changes, but write nothing')
    .option('--force', "allow changes to the fields that define the file's layout")
    .option('--again', 'with many files: apply it even to those whose last edit it is');
}

/** Saves the operations as one edit, and says what changed. */
export async function applyEdit(
  job: Job,
  opened: Dataset,
  operations: Operation[],
  { dryRun, force, batch }: EditingOptions & { batch?: BatchMark },
  say = dryRun ? print : announce,
): Promise<void> {
  const dataset = { ...opened, operations };
  if (!force) requireSureLayoutFor(dataset);
  const summary = await (dryRun ? planEdits(job, dataset) : saveEdits(job, dataset, { batch }));
  for (const remark of summary.remarks) printNote(`warning: ${remark}`);
  const [left, changed] = [describeLeft(dataset, summary), describeChanged(summary)];
  if (left) await say(left);
  if (!changed) return say('Nothing to change: no trace was chosen, or the values are there already.');
  if (!dryRun) return say(`Changed ${changed}.`);
  await say(...changeLines(summary.changes), `Would change ${changed}. Nothing was written.`);
}

/** `entries` are files, folders and wildcards. */
export async function applyRecipe(
  entries: string[],
  recipe: Recipe,
  options: ReadingOptions & EditingOptions,
  run = withEditingJob,
): Promise<void> {
  if (await standsForMany(entries)) return (await import('./many-files')).editMany(entries, recipe, options, run);
  const [file] = entries;
  const work = (job: Job, dataset: Dataset): Promise<void> =>
    withPatches(async (newPatchPath) => {
      // An error that is about a table or the navigation names that, and not the file.
      const preparing = () => recipe.prepare(job, dataset, newPatchPath);
      const {
        operations,
        report = [],
        asides = [],
      } = await (recipe.inputs.length > 0 ? preparing() : about(file, preparing));
      asides.forEach(printNote);
      if (report.length > 0) await (options.dryRun ? print : announce)(...report);
      await about(file, () => applyEdit(job, dataset, operations, options));
    });
  await run(sizeOf(file, ...recipe.inputs), async (job) =>
    withMending(job, file, await openAndWarn(file, options, job), (dataset) => work(job, dataset)),
  );
}
