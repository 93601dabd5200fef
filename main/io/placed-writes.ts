// Threads write their own parts of an output, so that no byte has to pass through the one that steers them.
import { ADVICE, loadAddon } from './addon';
import { writeAt } from './disk';
import { aboutFile, errorCode } from './failures';
import { withDescriptor } from './positional';

/** A place in the temporary file of an output, whose own last sync covers what is written there. */
export interface Place {
  target: string;
  temporaryPath: string;
  offset: number;
}

/** Writes at a place, sets the drive to work on it, and moves the place on. */
export function writeAtPlace(place: Place, bytes: Uint8Array): void {
  if (bytes.length === 0) return;
  try {
    withDescriptor(place.temporaryPath, 'r+', (fd) => {
      writeAt(fd, bytes, place.offset);
      loadAddon()?.adviseFile(fd, place.offset, bytes.length, ADVICE.startWriting);
    });
  } catch (error) {
    // The temporary name means nothing to the user.
    throw aboutFile(place.target, errorCode(error) ? Object.assign(error as Error, { path: undefined }) : error);
  }
  place.offset += bytes.length;
}
