import { messageOf, UserError, type Failure, type Outcome } from '../../shared/errors';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder. Check the path.',
  ENOTDIR: 'a part of the path is not a folder. Check the path.',
  EACCES: 'permission denied. Check the permissions of the file and its folder.',
  EPERM: 'the system does not permit this. Check the permissions of the file and its folder.',
  EISDIR: 'this is a folder, not a file.',
  EROFS: 'the drive is read-only.',
  ENOSPC: 'the disk is full. Free some space and try again.',
  EDQUOT: 'the disk quota is used up. Free some space and try again.',
  EFBIG: 'the file is too large for this drive.',
  EIO: 'the drive reported an input/output error.',
  EBUSY:
    'another program is using the file, perhaps a virus scanner, an indexer or a viewer. Close it or wait, and try again.',
  EMFILE: 'too many files are open. Close some and try again.',
  ELOOP: 'the symbolic links form a loop.',
  ENAMETOOLONG: 'the name is too long.',
  EPAGEFAULT: 'part of the file could not be reached: it was cut short, its drive is gone, or the disk is full.',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Puts any error into words for the user. */
export function describeFailure(error: unknown): Failure {
  if (error instanceof UserError)
    return { kind: error.kind, message: error.message, ...(error.place && { place: error.place }) };
  const cause = CAUSES[errorCode(error) ?? ''];
  const where = (error as NodeJS.ErrnoException | undefined)?.path;
  return { kind: 'failed', message: cause ? (where ? `${where}: ${cause}` : cause) : messageOf(error) };
}

/** The error as the user should read it: starting with the file's name. */
export function aboutFile(name: string, error: unknown): UserError {
  const { kind, message, place } = describeFailure(error);
  return new UserError(
    kind === 'cancelled' || message.startsWith(`${name}: `) ? message : `${name}: ${message}`,
    kind,
    place,
  );
}

export async function naming<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw aboutFile(name, error);
  }
}

export async function outcomeOf<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { failure: describeFailure(error) };
  }
}
