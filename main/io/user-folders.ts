import envPaths from 'env-paths';
import path from 'node:path';

/** `data` holds what must not be lost; `cache` holds what can be rebuilt. SEGYSMITH_HOME moves all three. */
export function userFolder(kind: 'data' | 'cache' | 'config', ...parts: string[]): string {
  const home = process.env.SEGYSMITH_HOME;
  return path.join(home ? path.resolve(home, kind) : envPaths('segysmith', { suffix: '' })[kind], ...parts);
}

/** A file name that stands for some plain data. */
export function digestName(data: unknown): string {
  // Loaded on use, since most commands never need it and it is slow to load.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { createHash } = require('node:crypto') as typeof import('node:crypto');
  return createHash('sha256').update(JSON.stringify(data)).digest('hex').slice(0, 32);
}
