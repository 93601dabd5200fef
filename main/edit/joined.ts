// An edit that changes the file's headers as well as its traces is several operations, which come and go together.
import type { Operation } from '../../shared/protocol/operations';

/** All but the last of such an edit's operations. */
export type Leading = Operation & { withNext: true };

export function isLeading(operation: Operation): operation is Leading {
  return 'withNext' in operation;
}

/** Where the edit begins that the operation at `at` is part of. */
export function startOfEdit(operations: readonly Operation[], at: number): number {
  return operations.slice(0, Math.max(0, at)).findLastIndex((operation) => !isLeading(operation)) + 1;
}

type Stacks = [done: Operation[], undone: Operation[]];

export function undoOne(done: Operation[], undone: Operation[]): Stacks {
  const start = startOfEdit(done, done.length - 1);
  return [done.slice(0, start), [...undone, ...done.slice(start).reverse()]];
}

export function redoOne(done: Operation[], undone: Operation[]): Stacks {
  const end = Math.max(
    0,
    undone.findLastIndex((operation) => !isLeading(operation)),
  );
  return [[...done, ...undone.slice(end).reverse()], undone.slice(0, end)];
}
