// The one name by which a file's history, caches and settings are kept.
import fs from 'node:fs';
import { bytesOfName, hasRawBytes, nameOfBytes } from './raw-names';

export function realPath(entry: string): string {
  return nameOfBytes(fs.realpathSync.native(hasRawBytes(entry) ? bytesOfName(entry) : entry, 'buffer'));
}
