// Writes a seismic file, which starts with no past even where another had its name.
import path from 'node:path';
import { UserError } from '../../shared/errors';
import { describeFailure, naming } from '../io/failures';
import fs from '../io/fs';
import { realPathAsync } from '../io/real-path';
import { requireReplaceable, writeOutput, type OutputOptions, type Write } from '../io/output-file';
import { discardHistory } from './history';
import { existingHistoryFolders, withHistoryLock } from './history-folder';
import { discardStoredEdits } from './pending-store';

/** Histories go by the real path, which a file that does not exist yet takes from its folder. */
async function realPathOf(target: string): Promise<string> {
  const folder = await realPathAsync(path.dirname(target)).catch(() => path.resolve(path.dirname(target)));
  return realPathAsync(target).catch(() => path.join(folder, path.basename(target)));
}

/** Runs `work` while no other Segysmith writes to what has the name now. */
function excludingWriters(filePath: string, work: () => Promise<void>): Promise<void> {
  const taken = fs.existsSync(filePath) || existingHistoryFolders(filePath).length > 0;
  return taken ? withHistoryLock(filePath, work) : work();
}

async function forgetEdits(filePath: string): Promise<void> {
  try {
    for (const folder of existingHistoryFolders(filePath)) await discardHistory(folder);
    await discardStoredEdits(filePath);
  } catch (error) {
    throw new UserError(
      `the file was written, but the edits of the one that it replaced could not be forgotten: ${describeFailure(error).message} Remove them before editing it.`,
    );
  }
}

/** Runs the step in which a new file takes the name `filePath`, a real path, and forgets the past of what had it. */
export function startingAfresh(filePath: string, takeName: () => Promise<void>): Promise<void> {
  return excludingWriters(filePath, () => takeName().then(() => forgetEdits(filePath)));
}

/** Refuses a name whose history another Segysmith has locked. */
export async function requireNoWriter(filePath: string): Promise<void> {
  if (existingHistoryFolders(filePath).length > 0) await withHistoryLock(filePath, () => Promise.resolve());
}

/** As `writeOutput`. Once the new file is in place, the old one's history, interrupted save and unsaved edits go. */
export async function writeSeismicOutput<T>(
  target: string,
  options: OutputOptions,
  fill: (write: Write, temporaryPath: string) => Promise<T>,
): Promise<T> {
  await requireReplaceable(target, options);
  const filePath = await realPathOf(target);
  // A refusal should not have to wait for the whole copy.
  await naming(target, () => excludingWriters(filePath, () => Promise.resolve()));
  const commit = (takeName: () => Promise<void>): Promise<void> =>
    naming(target, () => startingAfresh(filePath, takeName));
  return writeOutput(target, { ...options, commit }, fill);
}
