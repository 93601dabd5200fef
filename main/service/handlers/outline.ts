import type { Handlers } from './handler';

export const outlineHandlers = {} satisfies Partial<Handlers>;
