import { naming } from '../../io/failures';
import { writeOutput } from '../../io/output-file';
import { readTextFile, textFileBytes } from '../../jobs/text/text-file';
import type { Handlers } from './handler';
import { outputFor } from './outputs';

export const textFileHandlers = {
  async loadText({ input }, { handles }) {
    const { path, name } = await handles.resolve(input, 'text');
    return naming(name, () => readTextFile(path));
  },

  async saveText({ output, text }, workspace) {
    const target = await outputFor(workspace, output, 'saveText');
    await writeOutput(target.path, target, (write) => write(textFileBytes(text)));
  },
} satisfies Partial<Handlers>;
