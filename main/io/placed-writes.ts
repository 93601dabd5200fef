// Threads write their own parts of an output, so that no byte has to pass through the one that steers them.
import { ADVICE, loadAddon } from './addon';
import { sync, writeAt } from './disk';
import { dropBehind } from './drop-behind';
import { aboutFile, errorCode } from './failures';
import fsp from './fs-promises';
import { withDescriptor } from './positional';

/** A place in the temporary file of an output, whose own last sync covers what is written there. */
export interface Place {
  target: string;
  temporaryPath: string;
  offset: number;
}

function fail({ target }: Place, error: unknown): never {
  // The temporary name means nothing to the user.
  throw aboutFile(target, errorCode(error) ? Object.assign(error as Error, { path: undefined }) : error);
}

/** Writes at a place, sets the drive to work on it where advice can, and moves the place on. */
export function writeAtPlace(place: Place, bytes: Uint8Array): void {
  if (bytes.length === 0) return;
  try {
    withDescriptor(place.temporaryPath, 'r+', (fd) => {
      writeAt(fd, bytes, place.offset);
      loadAddon()?.adviseFile(fd, place.offset, bytes.length, ADVICE.startWriting);
      dropBehind(fd, place.offset, bytes.length);
    });
  } catch (error) {
    fail(place, error);
  }
  place.offset += bytes.length;
}

/** Hands each of the tasks' answers to `take`. Where advice does nothing, syncs run behind them, so the last is short. */
export async function followWriters<T>(
  place: Place,
  answers: AsyncIterable<T>,
  take: (answer: T) => void,
): Promise<void> {
  const advised = process.platform === 'linux' && loadAddon() !== undefined;
  const file = advised
    ? undefined
    : await fsp.open(place.temporaryPath, 'r+').catch((error: unknown) => fail(place, error));
  // One that fails is kept, because the system reports a lost write only once.
  let syncing: Promise<void> | undefined;
  try {
    for await (const answer of answers) {
      take(answer);
      if (!file || syncing) continue;
      syncing = sync(file).then(() => (syncing = undefined));
      syncing.catch(() => undefined);
    }
    await syncing?.catch((error: unknown) => fail(place, error));
  } finally {
    await file?.close();
  }
}
