import { Option, type Command } from 'commander';
import { usageError } from '../../../shared/errors';
import { parseNames } from '../../../shared/expression/selection';
import { splitPairs } from '../../../shared/lists';
import type { DecimalMark } from '../../jobs/import/cell-numbers';
import type { ColumnMap } from '../../jobs/import/column-map';
import { tableRecipe } from '../../jobs/import/table-recipe';
import { addEditingOptions, applyRecipe, type EditingOptions } from '../apply-edit';
import { FILES_HELP, leadingFiles } from '../file-arguments';
import { addReadingOptions, addScaledOption, describe, parsedBy, type ReadingOptions } from '../options';

interface Options extends ReadingOptions, EditingOptions {
  on?: string[];
  decimal?: DecimalMark;
  scaled?: boolean;
  raw?: boolean;
  map?: ColumnMap;
  header: boolean;
  sheet?: string;
  interpolate?: boolean;
  spread?: boolean;
}

function parseMap(text: string): ColumnMap {
  const pairs = splitPairs(text);
  if (pairs) return pairs;
  throw usageError(`"${text}" is not a list of columns and fields. Write it like Shot=ep,Easting=sx or 1=ep,2=sx.`);
}

function importTable(file: string, words: string[], options: Options): Promise<void> {
  const { on = ['trace'], decimal, scaled = false, raw, force = false, map, sheet, interpolate, spread } = options;
  const reading = { on, decimal, scaled, raw, map, sheet, interpolate, spread, noHeader: !options.header };
  const [[more, others], tablePath] = [leadingFiles(words.slice(0, -1)), words[words.length - 1]];
  if (others.length > 0)
    throw usageError(`it takes one table at a time, and got ${[...others, tablePath].join(', ')}.`);
  return applyRecipe([file, ...more], tableRecipe({ tablePath, ...reading }, force), options);
}

export function define(command: Command): void {
  describe(
    command,
    'Set fields from a table of text or an .xlsx workbook.',
    'import line7.sgy statics.csv --on fldr,tracf --dry-run',
  )
    .argument('<file>', FILES_HELP)
    .usage('[options] <file> <table>')
    .argument('<table...>')
    .option('--on <fields>', 'the key columns that match rows to traces (default: trace)', parsedBy(parseNames))
    .option(
      '--map <column=field,...>',
      'the field of a column, by its heading or its number from 1',
      (text: string, earlier: ColumnMap | undefined) => [...(earlier ?? []), ...parsedBy(parseMap)(text)],
    )
    .option('--no-header', 'take no row for a header')
    .option('--sheet <name>', "the workbook's sheet, by name or by number from 1")
    .option('--interpolate', 'fill the traces between rows, linearly along the one key')
    .option('--spread', 'spread the traces that share a key along the line, towards the next')
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, where the table leaves it in doubt').choices([
        'point',
        'comma',
      ]),
    )
    .addOption(
      new Option('--raw', 'fractions are meant for the stored values, whatever the scalars').conflicts('scaled'),
    );
  addReadingOptions(addScaledOption(addEditingOptions(command))).action(importTable);
}
