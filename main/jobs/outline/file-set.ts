// Files that are of use only together.
import path from 'node:path';
import * as disk from '../../io/disk';
import { errorCode, naming } from '../../io/failures';
import { realPathAsync } from '../../io/real-path';
import { requireReplaceable, writeOutput, type OutputOptions } from '../../io/output-file';

/** By path. A file with no bytes must not be there afterwards. */
export type FileSet = [target: string, bytes: Uint8Array | undefined][];

/**
 * Writes all of the files or none. Every one is on the drive before any takes its name, and those that they replace
 * are kept until all have. The first is the first to go and the last to appear, so a kill leaves no mixed set that opens.
 */
export async function writeFileSet(files: FileSet, options: Pick<OutputOptions, 'inputs' | 'replace'>): Promise<void> {
  const kept: [original: string, aside: string][] = [];
  const placed: string[] = [];
  const setAside = async (): Promise<void> => {
    for (const [target] of files) await requireReplaceable(target, options);
    for (const [at, [target, bytes]] of files.entries()) {
      const original = bytes ? await realPathAsync(target).catch(() => target) : target;
      const aside = path.join(
        path.dirname(original),
        `.${path.basename(original).slice(0, 50)}.${process.pid}-${at}.old`,
      );
      await naming(target, () =>
        disk.rename(original, aside).then(
          () => kept.push([original, aside]),
          (error: unknown) => {
            if (errorCode(error) !== 'ENOENT') throw error;
          },
        ),
      );
    }
  };
  const writeFrom = async (at: number): Promise<void> => {
    if (at === files.length) return setAside();
    const [target, bytes] = files[at];
    if (!bytes) return writeFrom(at + 1);
    const commit = async (takeName: () => Promise<void>): Promise<void> => {
      await writeFrom(at + 1);
      await takeName();
      placed.push(target);
    };
    await writeOutput(target, { ...options, commit }, (write) => write(bytes));
  };
  try {
    await writeFrom(0);
  } catch (error) {
    for (const target of placed) await disk.remove(await realPathAsync(target).catch(() => target));
    for (const [original, aside] of kept.reverse()) await disk.rename(aside, original);
    throw error;
  }
  for (const [, aside] of kept) await disk.remove(aside);
}
