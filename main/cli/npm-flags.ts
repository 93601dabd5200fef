// PowerShell can drop the `--` of `npm start --`. npm then keeps our flags, and a dry run would write the file.
import type { Command } from 'commander';
import path from 'node:path';
import { usageError } from '../../shared/errors';
import fs from '../io/fs';

/** A log that is older than this process by more is another run's. */
const LOG_AGE_MS = 60_000;

/** npm passes its settings on in variables of this form. */
function setting(name: string): string | undefined {
  return process.env[`npm_config_${name.replaceAll('-', '_')}`];
}

function settingName(flag: string): string {
  return flag.replace(/^-+(no-)?|=.*/gs, '');
}

function textOf(file: string | undefined): string {
  try {
    return file ? fs.readFileSync(file, 'utf8') : '';
  } catch {
    return '';
  }
}

/** The settings that the .npmrc files name, and whether each is on. npm passes one that is off as empty. */
function storedSettings(): Map<string, boolean> {
  const files = [setting('globalconfig'), setting('userconfig'), path.join(setting('local-prefix') ?? '', '.npmrc')];
  const lines = files.flatMap((file) => [...textOf(file).matchAll(/^[ \t]*([\w-]+)[ \t]*(?:=([^;#\r\n]*)|$)/gm)]);
  return new Map(
    lines.map(([, name, value = '']) => [name.replaceAll('_', '-'), !/^\s*["']?(false|null)\b/.test(value)]),
  );
}

/**
 * The words that npm was given before any `--`, from its log of this run; none if it keeps no log.
 * Some flags leave no other trace: npm reads `--on` as its `--only`, and does not pass that on.
 */
function npmWords(ownWords: readonly string[]): string[] {
  const folder = setting('logs-dir') || path.join(setting('cache') ?? '', '_logs');
  const since = Date.now() - process.uptime() * 1000 - LOG_AGE_MS;
  try {
    // The names start with the time.
    for (const name of fs.readdirSync(folder).sort().reverse()) {
      const file = path.join(folder, name);
      const log = (fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) < since ? '' : textOf(file);
      const [, title = '', argv = ''] = /^\d+ verbose title (.*)\r?\n\d+ verbose argv (.*)$/m.exec(log) ?? [];
      if (!title.endsWith([' start', ...ownWords].join(' '))) continue;
      const words = (argv.match(/"(?:[^"\\]|\\.)*"/g) ?? []).map((word) => JSON.parse(word) as string);
      return words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
    }
  } catch {
    // The settings still tell of nearly every flag.
  }
  return [];
}

/** `program` must have every command, since `undo --dry-run`, which is refused, must not become `undo`. */
export function refuseSwallowedFlags(program: Command): void {
  const ownWords = process.argv.slice(2);
  const flags = program.commands.flatMap(({ options }) => options.flatMap(({ short, long }) => [short, long]));
  const ours = new Map(flags.filter((flag) => flag !== undefined).map((flag) => [settingName(flag), flag]));
  const stored = storedSettings();
  const passedOn = [...ours].filter(
    ([name]) => setting(name) !== undefined && Boolean(setting(name)) !== stored.get(name),
  );
  // Whatever follows our first word was meant for us, even if misspelt. npm logs its -s as --loglevel.
  const logged = npmWords(ownWords).filter(
    (word, at, words) =>
      /^-+[a-z]/i.test(word) &&
      word !== '--loglevel' &&
      (ours.has(settingName(word)) || words.slice(0, at).includes(ownWords[0])),
  );
  const taken = new Set([...logged.map((word) => word.replace(/=.*/s, '')), ...passedOn.map(([, flag]) => flag)]);
  if (taken.size === 0) return;
  throw usageError(
    `npm took ${[...taken].join(', ')} for itself, as it does when "--" is missing or PowerShell drops it. Nothing was done. Use "node scripts/start.mjs" in place of "npm start --".`,
  );
}
