import type { Handlers } from './handler';

export const batchEditHandlers = {} satisfies Partial<Handlers>;
