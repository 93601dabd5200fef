import type { Warning } from '../../shared/format/layout';
import { messageOf } from '../../shared/errors';
import { findHistoryFolder, readOpenIntent } from './history';
import { isBeingWritten } from './lock';

/** A warning for a file that is neither wholly old nor wholly new just now. */
export async function unfinishedWriteWarning(filePath: string): Promise<Warning | undefined> {
  const folder = findHistoryFolder(filePath);
  if (!folder) return undefined;
  try {
    const intent = await readOpenIntent(folder);
    if (!intent) return undefined;
    if (await isBeingWritten(folder)) {
      return {
        code: 'write-in-progress',
        message: 'Another Segysmith is writing to this file now, so some headers may be old and some new.',
      };
    }
    return {
      code: 'interrupted-save',
      message: `An interrupted ${intent.action} ("${intent.entry.operation}") left some headers old and some new. "segysmith recover" rolls it back.`,
    };
  } catch (error) {
    return {
      code: 'history-unreadable',
      message: `The edit history cannot be read, so the file cannot be edited: ${messageOf(error)}`,
    };
  }
}
