import type { Handlers } from './handler';

export const mapHandlers = {
  hasPositions: ({ file }, workspace) => workspace.tab(file).file.read('map.hasPositions', {}),
} satisfies Partial<Handlers>;
