import type { Command } from 'commander';
import { writeOutput, type Write } from '../io/output-file';
import { replayable } from '../io/replay';
import { writeOut } from './terminal';

export interface OutputOptions {
  output?: string;
  force?: boolean;
}

/** A command has one output, which it fills again if it has to start over. */
const toStandardOutput = replayable(writeOut);

export function addForceOption(command: Command): Command {
  return command.option('--force', 'replace the output if it exists');
}

export function addOutputOptions(command: Command): Command {
  return addForceOption(command.option('-o, --output <file>', 'write to a file, not to stdout'));
}

export function withOutput<T>(
  { output, force = false }: OutputOptions,
  inputs: readonly string[],
  fill: (write: Write) => Promise<T>,
): Promise<T> {
  return output === undefined || output === '-'
    ? toStandardOutput(fill)
    : writeOutput(output, { inputs, replace: force }, fill);
}
