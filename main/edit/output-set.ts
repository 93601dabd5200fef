// Writes many new seismic files into one folder, in any interleaving. They take their names only once all are whole.
import path from 'node:path';
import { messageOf, UserError } from '../../shared/errors';
import { counted, formatCount } from '../../shared/wording';
import * as disk from '../io/disk';
import { aboutFile, errorCode, naming } from '../io/failures';
import fsp from '../io/fs-promises';
import { removeWhenFree } from '../io/held-files';
import { realPathAsync } from '../io/real-path';
import { requireReplaceable, requireSpace } from '../io/output-file';
import { requireNoWriter, startingAfresh } from './seismic-output';

/** Files open at once. Syncs that are in flight together share the drive's commits. */
const WIDTH = 32;
/** Held back over all the files, so that each is opened for many traces at a time. */
const BUFFER_BYTES = 32 << 20;

export interface OutputSetOptions {
  /** Files that must never be replaced. */
  inputs: readonly string[];
  replace: boolean;
  expectedBytes: number;
  /** Throws to end the work. It is not asked once the files have begun to take their names. */
  throwIfCancelled: () => void;
}

/** Adds bytes, which must not change afterwards, to the file at a position in the list of names. */
export type Append = (position: number, bytes: Uint8Array, isLast?: boolean) => Promise<void>;

/** After a failure no more is begun, and what was begun is waited for. */
async function severalAtOnce<T>(items: Iterable<T>, work: (item: T) => Promise<void>): Promise<void> {
  const queue = [...items].reverse();
  const failures: unknown[] = [];
  const lane = async (): Promise<void> => {
    while (queue.length > 0 && failures.length === 0)
      await work(queue.pop() as T).catch((error: unknown) => failures.push(error));
  };
  await Promise.all(Array.from({ length: WIDTH }, lane));
  if (failures.length > 0) throw failures[0];
}

/** The names that are taken. Refuses unless each may be replaced. */
async function findClashes(folder: string, names: readonly string[], options: OutputSetOptions): Promise<Set<string>> {
  const taken = new Set<string>();
  await severalAtOnce(names, async (name) => {
    options.throwIfCancelled();
    const target = path.join(folder, name);
    if (await fsp.lstat(target).catch(() => undefined)) {
      taken.add(name);
      await requireReplaceable(target, { inputs: options.inputs, replace: true });
    }
    await naming(target, () => requireNoWriter(target));
  });
  const first = names.find((name) => taken.has(name));
  if (first === undefined || options.replace) return taken;
  const more = taken.size > 1 ? `, as ${taken.size > 2 ? 'do' : 'does'} ${formatCount(taken.size - 1)} more` : '';
  throw new UserError(
    `${path.join(folder, first)}: the file exists${more}. Nothing was written. Choose another folder, or replace with --force.`,
  );
}

function buffered(write: (position: number, bytes: Uint8Array, isLast: boolean) => Promise<void>): {
  append: Append;
  flush: () => Promise<void>;
} {
  const waiting = new Map<number, { parts: Uint8Array[]; isLast: boolean }>();
  let waitingBytes = 0;
  const flush = async (): Promise<void> => {
    await severalAtOnce(waiting, ([position, { parts, isLast }]) => write(position, Buffer.concat(parts), isLast));
    waiting.clear();
    waitingBytes = 0;
  };
  const append: Append = async (position, bytes, isLast = false) => {
    const parts = waiting.get(position)?.parts ?? [];
    parts.push(bytes);
    waiting.set(position, { parts, isLast });
    waitingBytes += bytes.length;
    if (waitingBytes >= BUFFER_BYTES) await flush();
  };
  return { append, flush };
}

/** The temporary name means nothing to the user. */
function failedAt(target: string): (error: unknown) => never {
  return (error) => {
    throw aboutFile(target, errorCode(error) ? Object.assign(error as Error, { path: undefined }) : error);
  };
}

/** On a failure the new names are given up again. A file that was already replaced stays replaced. */
async function takeNames(staging: string, folder: string, names: readonly string[], taken: Set<string>): Promise<void> {
  const placed: string[] = [];
  try {
    await severalAtOnce(names, (name) => {
      const target = path.join(folder, name);
      const takeName = async (): Promise<void> => {
        await disk.rename(path.join(staging, name), target);
        placed.push(name);
      };
      return startingAfresh(target, takeName).catch(failedAt(target));
    });
    await disk.syncFolder(folder).catch(failedAt(folder));
  } catch (error) {
    const added = placed.filter((name) => !taken.has(name));
    await severalAtOnce(added, (name) => disk.remove(path.join(folder, name)).catch(() => undefined));
    const replaced = placed.length - added.length;
    throw replaced === 0 ? error : new UserError(`${messageOf(error)} ${counted(replaced, 'file')} had been replaced.`);
  }
}

/** Removes the folders from `folder` up to `top`, as far as they are empty. */
async function removeEmpty(folder: string, top: string): Promise<void> {
  for (let at = folder; at.length >= top.length; at = path.dirname(at)) await fsp.rmdir(at);
}

/** Makes the folder if need be. `fill` must end every file with an append that `isLast`. */
export async function writeOutputSet(
  chosenFolder: string,
  names: readonly string[],
  options: OutputSetOptions,
  fill: (append: Append) => Promise<void>,
): Promise<void> {
  const failed = failedAt(chosenFolder);
  if ((await fsp.stat(chosenFolder).catch(() => undefined))?.isDirectory() === false)
    throw new UserError(`${chosenFolder}: this is a file. Name a folder to write into.`);
  const made = await fsp.mkdir(path.resolve(chosenFolder), { recursive: true }).catch(failed);
  let staging: string | undefined;
  const removeStaging = async (): Promise<void> => {
    if (staging) await removeWhenFree(staging, { recursive: true });
  };
  try {
    // Histories go by the real path.
    const folder = await realPathAsync(chosenFolder);
    await findClashes(folder, names, options);
    await requireSpace(folder, options.expectedBytes).catch(failed);
    const hidden = (staging = await fsp.mkdtemp(path.join(folder, '.segysmith-partial-')).catch(failed));
    const write = async (position: number, bytes: Uint8Array, isLast: boolean): Promise<void> => {
      const file = await fsp.open(path.join(hidden, names[position]), 'a');
      try {
        await disk.append(file, bytes);
        if (isLast) await disk.sync(file);
      } finally {
        await file.close();
      }
    };
    const { append, flush } = buffered(async (position, bytes, isLast) => {
      options.throwIfCancelled();
      await write(position, bytes, isLast).catch(failedAt(path.join(chosenFolder, names[position])));
    });
    await fill(append);
    await flush();
    // A long job leaves time for a name to be taken.
    await takeNames(hidden, folder, names, await findClashes(folder, names, options));
  } catch (error) {
    await removeStaging().catch(() => undefined);
    if (made) await removeEmpty(path.resolve(chosenFolder), made).catch(() => undefined);
    throw error;
  }
  await removeStaging();
}
