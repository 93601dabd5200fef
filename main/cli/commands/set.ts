import { Option, type Command } from 'commander';
import path from 'node:path';
import { usageError } from '../../../shared/errors';
import { readUserText } from '../../io/user-text';
import { setRecipe, type SetRequest } from '../../jobs/set/set-recipe';
import { readCards } from '../../jobs/text/text-file';
import { addEditingOptions, applyRecipe, type EditingOptions } from '../apply-edit';
import { FILES_HELP, leadingFiles } from '../file-arguments';
import { addFilterOptions, addReadingOptions, describe, type ReadingOptions, type SelectionOptions } from '../options';
import { about } from '../run';
import { printNote } from '../terminal';

interface Options extends ReadingOptions, SelectionOptions, EditingOptions {
  text?: string;
  textTemplate?: string;
}

async function headerIn({ text: plain, textTemplate }: Options): Promise<SetRequest['header']> {
  const textPath = plain ?? textTemplate;
  if (textPath === undefined) return undefined;
  const isTemplate = plain === undefined;
  const tell = (note: string): void => printNote(`note: ${textPath}: ${note}`);
  const text = await about(textPath, () => (isTemplate ? readUserText(textPath, tell) : readCards(textPath, tell)));
  if (text === '')
    throw usageError(`${textPath}: the file is empty. To blank the text header, give a file with an empty line.`);
  return { text, from: path.basename(textPath), isTemplate };
}

async function set(file: string, words: string[], options: Options): Promise<void> {
  const { traces, where, scaled = false, force = false } = options;
  const [more, assignments] = leadingFiles(words);
  const header = await headerIn(options);
  if (assignments.length === 0 && !header)
    throw usageError("there is nothing to set. Give an assignment like 'cdp = cdp + 1', or --text FILE.");
  await applyRecipe([file, ...more], setRecipe({ assignments, traces, where, scaled, header }, force), options);
}

export function define(command: Command): void {
  describe(
    command,
    'Edit header fields in place, all or nothing. "undo" takes it back.',
    "set line7.sgy 'cdp = 42' --traces 7",
    "set line7.sgy 'offset = hypot(gx - sx, gy - sy)' --scaled --dry-run",
    'set survey/ --text-template header.txt',
  )
    .argument('<file>', FILES_HELP)
    .argument('[assignments...]', "each like 'field = expression'; bin.NAME is a binary header field")
    .option('--text <file>', 'replace the text header with the lines of this file')
    .addOption(
      new Option(
        '--text-template <file>',
        'the same, with {name}, {count}, {min(cdp)} and the like filled from each file',
      ).conflicts('text'),
    );
  addReadingOptions(addFilterOptions(addEditingOptions(command))).action(set);
}
