/**
 * `confirm` is a refusal that `--force`, or a confirmation in the window, lifts. `broken-chain` says that a file's
 * traces are not all where they were guessed to be, so the work must start again once they have been found.
 * `unmatched` says that a sound table or navigation has nothing for this file, which among many files is no failure.
 */
export type FailureKind = 'failed' | 'usage' | 'cancelled' | 'confirm' | 'damaged-cache' | 'broken-chain' | 'unmatched';

export interface FilePlace {
  path: string;
  byteOffset: number;
}

/** A failure as plain data, so that it can cross threads and processes. */
export interface Failure {
  kind: FailureKind;
  message: string;
  /** Of a broken chain. */
  place?: FilePlace;
}

/** An error whose message is written for the user: what, where and what next. */
export class UserError extends Error {
  constructor(
    message: string,
    readonly kind: FailureKind = 'failed',
    readonly place?: FilePlace,
  ) {
    super(message);
  }
}

export function usageError(message: string): UserError {
  return new UserError(message, 'usage');
}

export function cancelledError(): UserError {
  return new UserError('Cancelled.', 'cancelled');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isFailure(error: unknown, kind: FailureKind): error is UserError {
  return error instanceof UserError && error.kind === kind;
}

export type Outcome<T> = { value: T } | { failure: Failure };

export function unwrap<T>(outcome: Outcome<T>): T {
  if ('failure' in outcome) throw new UserError(outcome.failure.message, outcome.failure.kind, outcome.failure.place);
  return outcome.value;
}
