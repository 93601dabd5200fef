import { Option, type Command } from 'commander';
import { usageError } from '../../../shared/errors';
import { parseNames } from '../../../shared/expression/selection';
import { navigationRecipe } from '../../jobs/navigation/navigation-recipe';
import { parseOwnColumns, type OwnColumns } from '../../jobs/navigation/records';
import { addEditingOptions, applyRecipe, type EditingOptions } from '../apply-edit';
import { FILES_HELP, leadingFiles } from '../file-arguments';
import { addReadingOptions, describe, parsedBy, type ReadingOptions } from '../options';

interface Options extends ReadingOptions, EditingOptions {
  on?: string[];
  line?: string;
  divisor?: string;
  columns?: OwnColumns;
}

function geometry(file: string, words: string[], options: Options): Promise<void> {
  const { on, line, columns, force = false } = options;
  const divisor = options.divisor === undefined ? undefined : Number(options.divisor);
  const [more, paths] = leadingFiles(words);
  if (paths.length === 0) throw usageError('give the navigation files after the seismic ones.');
  return applyRecipe([file, ...more], navigationRecipe({ paths, on, line, divisor, columns }, force), options);
}

export function define(command: Command): void {
  describe(
    command,
    'Set positions from SPS, P1/90 or SEG-P1 navigation.',
    'geometry shots.sgy line7.sps line7.rps line7.xps --dry-run',
    'geometry stack.sgy survey.p190 --line L7 --on ep',
  )
    .argument('<file>', FILES_HELP)
    .argument('<navigation...>')
    .option(
      '--on <fields>',
      'the field with the record or shotpoint number, then the one with the channel',
      parsedBy(parseNames),
    )
    .option('--line <name>', "which line of a P1/90 or SEG-P1 file; {name} is each seismic file's own")
    .addOption(
      new Option('--divisor <n>', "what SEG-P1's eastings and northings are divided by").choices([
        '1',
        '10',
        '100',
        '1000',
      ]),
    )
    .option(
      '--columns <columns>',
      'columns that are not where the standard has them, like X.record=5-12',
      parsedBy(parseOwnColumns),
    );
  addReadingOptions(addEditingOptions(command)).action(geometry);
}
