import type { Handlers } from './handler';
import { textFileHandlers } from './text-file';

export const bytesHandlers = {
  ...textFileHandlers,
  headerBytes: ({ file, trace }, workspace) => workspace.tab(file).file.read('bytes.header', { traceIndex: trace }),
} satisfies Partial<Handlers>;
