// Node's own, for names that need not be UTF-8. It is loaded on first use, so that a scan starts without it.
import fs from './fs';

export type { FileHandle } from 'node:fs/promises';
export default new Proxy({} as typeof fs.promises, { get: (_empty, key): unknown => Reflect.get(fs.promises, key) });
