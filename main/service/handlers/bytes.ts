import type { Handlers } from './handler';

export const bytesHandlers = {
  headerBytes: ({ file, trace }, workspace) => workspace.tab(file).file.read('bytes.header', { traceIndex: trace }),
} satisfies Partial<Handlers>;
