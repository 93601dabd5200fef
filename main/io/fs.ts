// eslint-disable-next-line no-restricted-syntax
import plain from 'node:fs';
import { takingRawNames } from './raw-names';

export type { Dirent, Stats } from 'node:fs';
export default takingRawNames(plain);
