// eslint-disable-next-line no-restricted-syntax
import plain from 'node:fs/promises';
import { takingRawNames } from './raw-names';

export type { FileHandle } from 'node:fs/promises';
export default takingRawNames(plain);
