// Windows refuses to rename or remove a file that is open elsewhere, and scanners and indexers open each new one.
import path from 'node:path';
import { errorCode } from './failures';
import fs from './fs';
import fsp from './fs-promises';
import { mayWrite } from './permissions';

/** About ten seconds in all. */
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 1000, 1000, 1000, 2000, 2000, 2000];
/** The cache's renames block their thread, and one that fails only costs time. */
const BLOCKING_PAUSES_MS = PAUSES_MS.slice(0, 5);

function mayBeHeld(error: unknown): boolean {
  const codes = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY'];
  return codes.includes(errorCode(error) ?? '');
}

/** Windows has one code for a file that is held and one that is protected, so the file itself is asked. */
function withCause(error: unknown, target: string): unknown {
  const isProtected = errorCode(error) !== 'EBUSY' && !mayWrite(fs.existsSync(target) ? target : path.dirname(target));
  return Object.assign(error as Error, { code: isProtected ? 'EACCES' : 'EBUSY', path: target });
}

async function whenFree(target: string, change: () => Promise<void>): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await change();
    } catch (error) {
      if (!mayBeHeld(error)) throw error;
      if (attempt === PAUSES_MS.length) throw withCause(error, target);
      await new Promise((resolve) => setTimeout(resolve, PAUSES_MS[attempt]));
    }
  }
}

export function renameWhenFree(from: string, to: string): Promise<void> {
  return whenFree(to, () => fsp.rename(from, to));
}

/** It is no failure if there is nothing to remove. */
export function removeWhenFree(entry: string, { recursive = false } = {}): Promise<void> {
  return whenFree(entry, () => fsp.rm(entry, { force: true, recursive }));
}

export function renameWhenFreeSync(from: string, to: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!mayBeHeld(error)) throw error;
      if (attempt === BLOCKING_PAUSES_MS.length) throw withCause(error, to);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, BLOCKING_PAUSES_MS[attempt]);
    }
  }
}
