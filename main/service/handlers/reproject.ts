import type { Handlers } from './handler';

export const reprojectHandlers = {} satisfies Partial<Handlers>;
