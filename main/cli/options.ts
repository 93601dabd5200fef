// The options that mean the same in every command.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { messageOf } from '../../shared/errors';
import { INTERVAL_ADVICE, readInterval } from '../../shared/format/axis';
import type { FieldDefinition } from '../../shared/format/field';
import { parseDefinition } from '../../shared/format/field-set';
import { LIMITS, type Overrides } from '../../shared/format/layout';
import { sampleFormat } from '../../shared/format/samples';
import { parseRanges } from '../../shared/ranges';
import { parseGather, parseSortKeys, type Selection, type SortKey } from '../../shared/expression/selection';
import type { Dataset } from '../edit/dataset';

export interface ReadingOptions extends Overrides {
  define?: FieldDefinition[];
  layout?: string;
  index?: boolean;
}

export interface SelectionOptions {
  traces?: string;
  where?: string;
  sort?: SortKey[];
  every?: number;
  firstOf?: string;
  scaled?: boolean;
}

/** Lets commander report a bad value under its option's name. */
export function parsedBy<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error).replace(/^\w/, (first) => first.toUpperCase()));
    }
  };
}

export function numberIn(
  low: number,
  high: number,
  kind: 'whole number' | 'number' = 'whole number',
): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= low && value <= high && (kind === 'number' || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${kind} from ${low} to ${high}.`);
  };
}

export const formatCode = parsedBy((text) => sampleFormat(numberIn(0, 255)(text)).code);

function interval(text: string): string {
  if (readInterval(text)) return text;
  throw new InvalidArgumentError(INTERVAL_ADVICE);
}

export function timeRange(text: string): [number, number] {
  const match = /^\s*(-?\d*\.?\d+)\s*-\s*(-?\d*\.?\d+)\s*$/.exec(text);
  if (match && Number(match[1]) <= Number(match[2])) return [Number(match[1]), Number(match[2])];
  throw new InvalidArgumentError('Give the first and the last time in ms, like 500-2000.');
}

export function byteOrderOption(flags: string, description: string): Option {
  return new Option(flags, description).choices(['big', 'little']);
}

export function describe(command: Command, description: string, ...examples: string[]): Command {
  return command
    .description(description)
    .addHelpText(
      'after',
      `\nExample${examples.length > 1 ? 's' : ''}:\n${examples.map((example) => `  segysmith ${example}`).join('\n')}`,
    );
}

export function addReadingOptions(command: Command): Command {
  return command
    .option('--define <name=BYTE:TYPE>', 'a custom field (repeatable)', (text, earlier: FieldDefinition[] = []) => [
      ...earlier,
      parsedBy(parseDefinition)(text),
    ])
    .option('--layout <file>', 'a saved set of custom fields')
    .option('--no-index', 'read the file itself, even if it is indexed')
    .option('--format <code>', 'read the samples in this format', formatCode)
    .addOption(byteOrderOption('--byte-order <order>', 'read the file in this byte order'))
    .addOption(byteOrderOption('--sample-byte-order <order>', 'read the samples alone in this byte order'))
    .option('--samples <count>', 'read this many samples a trace', numberIn(1, LIMITS.samplesPerTrace))
    .option('--interval <value>', 'read the samples this far apart: 10.417us, 195ps, 5m', interval)
    .addOption(
      new Option('--text-encoding <encoding>', 'read the text header in this encoding').choices(['ebcdic', 'ascii']),
    );
}

export function addScaledOption(command: Command): Command {
  return command.option('--scaled', "use real-world values, through the header's scalars");
}

export function addFilterOptions(command: Command): Command {
  command
    .option('--traces <ranges>', 'only these traces, numbered from 1: 1-100,250')
    .option('--where <expression>', 'only the traces for which this holds');
  return addScaledOption(command);
}

/** For a command that only reads. */
export function addChoosingOptions(command: Command): Command {
  return addFilterOptions(
    command.option(
      '--gather <field=value>',
      'only this gather, found without a scan where possible',
      parsedBy(parseGather),
    ),
  );
}

export function addSortOption(command: Command): Command {
  return command.option(
    '--sort <fields>',
    'in this order, with - for descending: cdp,-offset',
    parsedBy(parseSortKeys),
  );
}

export function addThinningOptions(command: Command): Command {
  return command
    .option('--every <n>', 'only every Nth trace', numberIn(1, Number.MAX_SAFE_INTEGER))
    .option('--first-of <field>', 'only the first trace of each gather by this field');
}

export function selectionOf(
  { traces, where, sort, every, firstOf, scaled = false }: SelectionOptions,
  dataset: Dataset,
): Selection {
  return {
    ranges: traces === undefined ? undefined : parseRanges(traces, dataset.source.layout.traceCount),
    where,
    sort,
    every,
    firstOf,
    scaled,
  };
}
