import { isFailure } from '../../shared/errors';
import { aboutFile } from '../io/failures';
import { expandFolders, standsForMany } from '../segy/find-files';
import { EXIT, printError } from './terminal';

/** For work that each file has to itself. Among many, one that fails is reported, and the rest go on. */
export async function eachFile(entries: string[], work: (file: string, many: boolean) => Promise<void>): Promise<void> {
  const many = await standsForMany(entries);
  for (const file of many ? await expandFolders(entries) : entries) {
    await work(file, many).catch((error: unknown) => {
      const named = aboutFile(file, error);
      if (!many || isFailure(error, 'cancelled')) throw named;
      printError(named.message);
      process.exitCode = EXIT.failed;
    });
  }
}
