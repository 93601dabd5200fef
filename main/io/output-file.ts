import path from 'node:path';
import { UserError } from '../../shared/errors';
import { formatBytes } from '../../shared/wording';
import * as disk from './disk';
import { dropBehind } from './drop-behind';
import { aboutFile, errorCode } from './failures';
import fsp, { type FileHandle } from './fs-promises';
import { realPathAsync } from './real-path';
import type { Permissions } from './permissions';

export type Write = (bytes: Uint8Array) => Promise<void>;

export interface OutputOptions {
  /** Files that must never be replaced. */
  inputs?: readonly string[];
  replace: boolean;
  /** Checked against the drive's free space before anything is written. */
  expectedBytes?: number;
  permissions?: Permissions;
  /** Surrounds the step in which the finished file takes its name. */
  commit?: (takeName: () => Promise<void>) => Promise<void>;
}

/** The drive is set to work after this much, so that the last sync has little left to do. */
const SYNC_AFTER_BYTES = 8 << 20;

let temporaryCount = 0;

/** Appends to a file while earlier bytes go to the drive. */
function appender(file: FileHandle): { append: Write; sync: () => Promise<void> } {
  let [syncedBytes, unsyncedBytes] = [0, 0];
  // One that fails is kept, because the system reports a lost write only once.
  let syncing: Promise<void> | undefined;
  return {
    async append(bytes) {
      await disk.append(file, bytes);
      unsyncedBytes += bytes.length;
      if (syncing || unsyncedBytes < SYNC_AFTER_BYTES) return;
      const [offset, length] = [syncedBytes, unsyncedBytes];
      [syncedBytes, unsyncedBytes] = [offset + length, 0];
      syncing = disk.sync(file).then(() => {
        dropBehind(file.fd, offset, length);
        syncing = undefined;
      });
      syncing.catch(() => undefined);
    },
    async sync() {
      await syncing;
      await disk.sync(file);
    },
  };
}

/** Writes a file that appears whole or not at all. */
export async function writeOutput<T>(
  target: string,
  options: OutputOptions,
  fill: (write: Write, temporaryPath: string) => Promise<T>,
): Promise<T> {
  await requireReplaceable(target, options);
  // A link in a folder that other users share is replaced, not followed.
  const realTarget = options.permissions ? target : await realPathAsync(target).catch(() => target);
  const folder = path.dirname(realTarget);
  const temporary = path.join(
    folder,
    `.${path.basename(realTarget).slice(0, 100)}.${process.pid}-${temporaryCount++}.partial`,
  );
  const failed = (error: unknown): never => {
    // The temporary name means nothing to the user.
    throw aboutFile(target, errorCode(error) ? Object.assign(error as Error, { path: undefined }) : error);
  };
  if (options.expectedBytes) await requireSpace(folder, options.expectedBytes).catch(failed);
  const file = await disk.create(temporary, options.permissions).catch(failed);
  try {
    const { append, sync } = appender(file);
    const result = await fill((bytes) => append(bytes).catch(failed), temporary);
    await sync().catch(failed);
    await file.close();
    const takeName = async (): Promise<void> => {
      // A long job leaves time for the name to be taken.
      await requireReplaceable(target, options);
      await disk.rename(temporary, realTarget).catch(failed);
      await disk.syncFolder(folder).catch(failed);
    };
    await (options.commit ? options.commit(takeName) : takeName());
    return result;
  } catch (error) {
    await file.close();
    // What stopped the work matters more than a leftover.
    await disk.remove(temporary).catch(() => undefined);
    throw error;
  }
}

export async function requireReplaceable(target: string, { inputs = [], replace }: OutputOptions): Promise<void> {
  const existing = await fsp.stat(target, { bigint: true }).catch(() => undefined);
  if (!existing) return;
  for (const input of inputs) {
    const stat = await fsp.stat(input, { bigint: true }).catch(() => undefined);
    if (stat?.dev === existing.dev && stat.ino === existing.ino) {
      throw new UserError(`${target}: this is an input file, and an output never replaces one. Choose another name.`);
    }
  }
  if (!existing.isFile()) throw new UserError(`${target}: this is a folder or a device. Give a file name.`);
  if (!replace) throw new UserError(`${target}: the file exists. Choose another name, or replace it with --force.`);
}

export async function requireSpace(folder: string, neededBytes: number): Promise<void> {
  const { bavail, bsize } = await fsp.statfs(folder);
  if (bavail * bsize >= neededBytes) return;
  throw new UserError(
    `this needs ${formatBytes(neededBytes)}, and the drive has ${formatBytes(bavail * bsize)} free. Nothing was written.`,
  );
}
