// Reports an edit, an undo or a redo of many files: a line for each, as soon as it is written.
import { describeOutcome, summariseOutcomes, type FileOutcome } from '../../shared/protocol/batch-edit';
import { editFiles } from '../jobs/batch/batch-edit';
import { stepFiles } from '../jobs/batch/batch-steps';
import type { Recipe } from '../jobs/batch/recipe';
import { expandFolders } from '../segy/find-files';
import { changeLines } from './change-lines';
import type { ReadingOptions } from './options';
import { openAndWarn, sizeOf, withEditingJob } from './run';
import { announce, EXIT, printError, printNote } from './terminal';

function linesOf(outcome: FileOutcome): string[] {
  const { path, notes = [], changes } = outcome;
  const details = [...notes, ...(changes && outcome.state === 'ready' ? changeLines(changes) : [])];
  return [`${path}: ${describeOutcome(outcome)}`, ...details.map((line) => `  ${line}`)];
}

const written = (outcome: FileOutcome): Promise<void> => announce(...linesOf(outcome));

async function conclude(outcomes: readonly FileOutcome[]): Promise<void> {
  const refused = outcomes.some(({ state }) => state === 'refused');
  const failed = outcomes.some(({ state }) => state === 'failed');
  for (const outcome of outcomes) {
    const { path, state, detail, forceable } = outcome;
    if (state === 'refused' || state === 'failed')
      printError(`${path}: ${detail}${forceable ? ' Add --force to go ahead.' : ''}`);
    else if (state === 'ready' && failed) await announce(`${path}: not done.`);
    else if (state !== 'changed' && !refused) await written(outcome);
  }
  await (refused || failed ? printError : announce)(summariseOutcomes(outcomes));
  if (refused || failed) process.exitCode = EXIT.failed;
  else if (outcomes.some(({ state }) => state === 'already'))
    printNote('note: --again applies the edit once more to the files that have it.');
}

export async function editMany(
  entries: string[],
  recipe: Recipe,
  options: ReadingOptions & { dryRun?: boolean; again?: boolean },
  run = withEditingJob,
): Promise<void> {
  const paths = await expandFolders(entries);
  const { dryRun, again, define, layout } = options;
  const outcomes = await run(sizeOf(...paths, ...recipe.inputs), (job) =>
    editFiles(job, {
      ...{ paths, dryRun, again, written },
      recipe: { ...recipe, asked: [recipe.asked, define, layout] },
      open: (path) => openAndWarn(path, options, job),
    }),
  );
  await conclude(outcomes);
}

export async function stepMany(entries: string[], action: 'undo' | 'redo'): Promise<void> {
  const paths = await expandFolders(entries);
  const begun = (operation: string): Promise<void> =>
    announce(`${action === 'undo' ? 'Undoing' : 'Redoing'}: ${operation}`);
  const outcomes = await withEditingJob(sizeOf(...paths), (job) => stepFiles(job, paths, action, { begun, written }));
  await conclude(outcomes);
}
