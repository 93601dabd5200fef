// The one name by which a file's history, caches and settings are kept.
import plain from 'node:fs';
import { bytesOfName, hasRawBytes, nameOfBytes } from './raw-names';

const onDisk = (entry: string): string | Buffer => (hasRawBytes(entry) ? bytesOfName(entry) : entry);

export function realPathSync(entry: string): string {
  return nameOfBytes(plain.realpathSync.native(onDisk(entry), 'buffer'));
}

export async function realPathAsync(entry: string): Promise<string> {
  return nameOfBytes(await plain.promises.realpath(onDisk(entry), 'buffer'));
}
