// Node's own, for names that need not be UTF-8.
import plain from 'node:fs/promises';
import { takingRawNames } from './raw-names';

export type { FileHandle } from 'node:fs/promises';
export default takingRawNames(plain);
