import { Command, CommanderError } from 'commander';
import { describeFailure, errorCode } from '../io/failures';
import { version } from '../io/installation';
import { allowReadsInFlight } from '../io/mapped-backend';
import { exitWhenWritten } from './exit';
import { EXIT, printError } from './terminal';

type Module = { define(command: Command): void };

const COMMANDS: Record<string, () => Promise<Module>> = {
  open: () => import('./commands/open'),
  serve: () => import('./commands/serve'),
  demo: () => import('./commands/demo'),
  info: () => import('./commands/info'),
  survey: () => import('./commands/survey'),
  text: () => import('./commands/text'),
  binary: () => import('./commands/binary'),
  fields: () => import('./commands/fields'),
  headers: () => import('./commands/headers'),
  samples: () => import('./commands/samples'),
  gathers: () => import('./commands/gathers'),
  index: () => import('./commands/index'),
  stats: () => import('./commands/stats'),
  plot: () => import('./commands/plot'),
  set: () => import('./commands/set'),
  import: () => import('./commands/import'),
  geometry: () => import('./commands/geometry'),
  grid: () => import('./commands/grid'),
  reproject: () => import('./commands/reproject'),
  undo: () => import('./commands/undo'),
  redo: () => import('./commands/redo'),
  history: () => import('./commands/history'),
  recover: () => import('./commands/recover'),
  check: () => import('./commands/check'),
  diff: () => import('./commands/diff'),
  copy: () => import('./commands/copy'),
  inventory: () => import('./commands/inventory'),
  merge: () => import('./commands/merge'),
  split: () => import('./commands/split'),
  outline: () => import('./commands/outline'),
};

async function parseAndRun(): Promise<void> {
  const program = new Command('segysmith')
    .description('View, check and edit SEG-Y files of any size.')
    .usage('[FILE...]\n       segysmith COMMAND [options]')
    .version(version())
    .enablePositionalOptions()
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', '\nExample:\n  segysmith line7.sgy')
    .exitOverride();
  // Only the command that was asked for is loaded, which keeps start-up short.
  const asked = process.argv[2] ?? '';
  const viaNpm = process.env.npm_lifecycle_script === 'node scripts/start.mjs';
  for (const name of Object.hasOwn(COMMANDS, asked) && !viaNpm ? [asked] : Object.keys(COMMANDS)) {
    (await COMMANDS[name]()).define(program.command(name, { isDefault: name === 'open' }));
  }
  if (viaNpm) (await import('./npm-flags')).refuseSwallowedFlags(program);
  await program.parseAsync();
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage;
  } else if (errorCode(error) !== 'EPIPE') {
    const { kind, message } = describeFailure(error);
    printError(kind === 'confirm' ? `${message} Add --force to go ahead.` : message);
    process.exitCode = kind === 'usage' ? EXIT.usage : EXIT.failed;
  }
}

export async function runCommand(): Promise<void> {
  // A reader that has seen enough, as `head` does, is no failure. The write that finds the pipe closed ends the job.
  process.stdout.on('error', () => undefined);
  allowReadsInFlight();
  await parseAndRun().catch(fail);
  await exitWhenWritten();
}
