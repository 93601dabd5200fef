import type { Handlers } from './handler';

export const folderHandlers = {} satisfies Partial<Handlers>;
