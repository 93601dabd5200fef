// Opens the files of a merge, and tells an earlier run's output from them.
import { isFailure, UserError } from '../../../shared/errors';
import { sampleFormat } from '../../../shared/format/samples';
import { VALUE_TYPES } from '../../../shared/format/value-types';
import type { Dataset } from '../../edit/dataset';
import { withEditedInterval } from '../../edit/edited-interval';
import { naming } from '../../io/failures';
import fsp from '../../io/fs-promises';
import { requireReplaceable } from '../../io/output-file';
import type { Source } from '../../segy/source';
import type { Job } from '../../threads/job';
import { mending } from '../open/complete-source';

export interface Input {
  /** As the user knows it. */
  name: string;
  dataset: Dataset;
}

export interface InputOptions {
  /** What the user named: files, folders or wildcards. */
  entries: readonly string[];
  /** The files that those stand for, in order. */
  files: readonly string[];
  replace: boolean;
  open: (file: string) => Promise<Dataset>;
  mended?: (name: string) => (source: Source, before: Source) => void;
}

/** Those of the files that are the target under any name. */
async function namesOfTarget(target: string, files: readonly string[]): Promise<Set<string>> {
  const identity = async (file: string): Promise<string | undefined> => {
    const stat = await fsp.stat(file, { bigint: true }).catch(() => undefined);
    return stat && `${stat.dev} ${stat.ino}`;
  };
  const wanted = await identity(target);
  const identities = wanted ? await Promise.all(files.map(identity)) : [];
  return new Set(wanted ? files.filter((_, at) => identities[at] === wanted) : []);
}

/** An earlier merge begins with the traces of one of the inputs, and goes on past them. */
async function isEarlierMerge(job: Job, whole: Dataset, inputs: readonly Input[]): Promise<boolean> {
  const { traceCount, format } = whole.source.layout;
  const slack = VALUE_TYPES[sampleFormat(format).type].integer ? 0.5 : 0;
  for (const { dataset: part } of inputs) {
    const own = part.source.layout.traceCount;
    const fits = own > 0 && (own < traceCount || (own === traceCount && inputs.length === 1));
    if (fits && (await job.run('merge.beginsWith', { whole, part, slack }))) return true;
  }
  return false;
}

export async function openInputs(
  job: Job,
  target: string,
  { entries, files, replace, open }: InputOptions,
): Promise<{ inputs: Input[]; notes: string[] }> {
  await requireReplaceable(target, { inputs: entries, replace });
  const leftOut = await namesOfTarget(target, files);
  const inputs: Input[] = [];
  for (const name of files.filter((file) => !leftOut.has(file))) {
    job.control.throwIfCancelled();
    job.report({ phase: 'Opening', done: inputs.length, total: files.length, unitBytes: 0 });
    inputs.push({ name, dataset: withEditedInterval(await naming(name, () => open(name))) });
  }
  if (leftOut.size === 0) return { inputs, notes: [] };
  // A slip in the output's name must not cost a line of the delivery.
  const earlier = await open(target).catch(() => undefined);
  job.control.throwIfCancelled();
  if (!earlier || !(await isEarlierMerge(job, earlier, inputs)))
    throw new UserError(
      `${target}: this is an input file, not an earlier merge of the others, and an output never replaces one. Choose another name.`,
    );
  return { inputs, notes: [`${target} was an earlier merge, so it was not taken as an input.`] };
}

/** As `mending`, for a break in any input. `inHand` are the paths that an outer call already mends. */
export async function mendingAny<T>(
  job: Job,
  inputs: readonly Input[],
  mended: InputOptions['mended'],
  work: (inputs: readonly Input[]) => Promise<T>,
  inHand: readonly string[] = [],
): Promise<T> {
  try {
    return await work(inputs);
  } catch (error) {
    const path = isFailure(error, 'broken-chain') ? error.place?.path : undefined;
    const broken = inputs.find(({ dataset }) => dataset.source.path === path);
    if (!broken || path === undefined || inHand.includes(path)) throw error;
    const guess = broken.dataset.source;
    const again = (source: Source): Promise<T> => {
      if (source === guess) throw error;
      const found = inputs.map(({ name, dataset }) => ({
        name,
        dataset: dataset.source.path === path ? withEditedInterval({ ...dataset, source }) : dataset,
      }));
      return mendingAny(job, found, mended, work, [...inHand, path]);
    };
    return mending(job, guess, again, mended?.(broken.name));
  }
}
