// The requests that move a text header to and from a text file, and their answers.
import * as v from 'valibot';
import { handle, text } from './schemas';

export const TEXT_FILE_REQUESTS = {
  loadText: v.strictObject({ input: handle }),
  saveText: v.strictObject({ output: handle, text: text(20_000) }),
};

export interface TextFileAnswers {
  /** At most 40 lines of 80 characters. `notes` say what had to be guessed. */
  loadText: { lines: string[]; notes: string[] };
}
