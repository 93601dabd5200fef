import type { Handlers } from './handler';

export const mergeHandlers = {} satisfies Partial<Handlers>;
