// One edit for many files. Run again after a kill or a failure, it finishes the rest and applies nothing twice.
import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import type { FileOutcome } from '../../../shared/protocol/batch-edit';
import type { Dataset } from '../../edit/dataset';
import fsp from '../../io/fs-promises';
import { digestName } from '../../io/user-folders';
import type { Job } from '../../threads/job';
import { mending } from '../open/complete-source';
import { recover } from '../save/history-steps';
import { describeChanged, describeLeft, planEdits } from '../save/plan';
import { requireSureLayoutFor, saveEdits } from '../save/save';
import { requireSettled, requireWritable } from '../save/transaction';
import { earlierRun } from './earlier-runs';
import { inTurn, type Turns, type Verdict } from './in-turn';
import { membersOf, type Member } from './members';
import { withPatches, type Prepared, type Recipe } from './recipe';

export interface BatchEdit extends Turns {
  paths: readonly string[];
  recipe: Recipe;
  /** Applies it also to the files whose last edit it is. */
  again?: boolean;
  open(path: string): Promise<Dataset>;
}

/** A table that has been changed since makes another edit. */
async function digestOf({ asked, inputs }: Recipe): Promise<string> {
  const stats = await Promise.all(inputs.map((input) => fsp.stat(input)));
  return digestName([asked, stats.map(({ size, mtimeMs }) => [size, mtimeMs])]);
}

export async function editFiles(job: Job, batch: BatchEdit): Promise<FileOutcome[]> {
  const { recipe } = batch;
  const [members, request] = await Promise.all([membersOf(batch.paths), digestOf(recipe)]);
  const scope = digestName(members.map(({ path }) => resolve(path)).sort());
  const { id = randomUUID(), reached, done } = earlierRun(members, { request, scope }, batch.again ?? false);
  let previewed = false;

  const plan = async (opened: Dataset, { operations, report = [], asides = [] }: Prepared): Promise<Verdict> => {
    const dataset = { ...opened, operations };
    if (!recipe.force) requireSureLayoutFor(dataset);
    const summary = await planEdits(job, dataset);
    const [left, changed] = [describeLeft(dataset, summary), describeChanged(summary)];
    const notes = [...report, ...asides, ...summary.remarks.map((remark) => `warning: ${remark}`), left].filter(
      Boolean,
    );
    if (!changed) return { state: 'unchanged', detail: 'nothing to change.', notes };
    requireWritable(dataset.source.path);
    const changes = batch.dryRun && !previewed ? summary.changes : undefined;
    previewed = true;
    return {
      ...{ state: 'ready', detail: `${changed}.`, notes, changes },
      write: (own, ready) => saveEdits(own, dataset, { batch: { id, request, scope, files: reached + ready } }),
    };
  };

  const validate = async (member: Member, newPatchPath: () => string): Promise<Verdict> => {
    const { path, interrupted } = member;
    if (interrupted?.action !== 'save' || interrupted.entry.batch?.request !== request) requireSettled(member);
    else if (batch.dryRun) return { state: 'ready', detail: 'it, after rolling back the write that was interrupted.' };
    else await recover(job, path);
    if (done.has(member)) return { state: 'already', detail: 'has this edit already.' };
    const opened = await batch.open(path);
    return mending(job, opened.source, async (source) => {
      const dataset = { ...opened, source };
      return plan(dataset, await recipe.prepare(job, dataset, newPatchPath));
    });
  };

  return withPatches((newPatchPath) => inTurn(job, members, (member) => validate(member, newPatchPath), batch));
}
