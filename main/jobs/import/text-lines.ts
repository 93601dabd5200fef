// The lines of a text file of any size.
import { UserError } from '../../../shared/errors';
import { readChunks, type UserEncoding } from '../../io/user-text';

const LONGEST_LINE = 1 << 20;
const LINE_END = /\r\r\n|\r\n|\n|\r/;

export function splitLines(text: string): string[] {
  return text.includes('\r') ? text.split(LINE_END) : text.split('\n');
}

/** `reached` is told the bytes read so far. */
export function* readLines(
  filePath: string,
  encoding: UserEncoding,
  reached: (bytes: number) => void,
): Generator<string> {
  const decoder = new TextDecoder(encoding);
  let rest = '';
  for (const chunk of readChunks(filePath, reached)) {
    const text = rest + decoder.decode(chunk, { stream: true });
    // A line end may go on in the next chunk.
    const held = text.endsWith('\r\r') ? '\r\r' : text.endsWith('\r') ? '\r' : '';
    const lines = splitLines(text.slice(0, text.length - held.length));
    rest = (lines.pop() ?? '') + held;
    if (rest.length > LONGEST_LINE)
      throw new UserError('a line is over a million characters long. Check that this is the table you meant.');
    yield* lines;
  }
  yield* splitLines(rest + decoder.decode());
}
