// Node's own, for names that need not be UTF-8.
import plain from 'node:fs';
import { takingRawNames } from './raw-names';

export type { BigIntStats, Dirent, Stats } from 'node:fs';
export default takingRawNames(plain);
