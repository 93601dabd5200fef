// A shell that expands a wildcard puts many files where a command expects one, before its other arguments.
import path from 'node:path';
import fs from '../io/fs';
import { isSeismicName } from '../segy/find-files';

export const FILES_HELP = 'a file, a folder or a wildcard';

function isFile(word: string): boolean {
  const isSeismic = isSeismicName(path.basename(word));
  return fs.existsSync(word) ? isSeismic || fs.statSync(word).isDirectory() : isSeismic && !word.includes('=');
}

/** The words that are more seismic files or folders, and the rest. */
export function leadingFiles(words: readonly string[]): [files: string[], rest: string[]] {
  const end = words.findIndex((word) => !isFile(word));
  return end < 0 ? [[...words], []] : [words.slice(0, end), words.slice(end)];
}
