import { isatty } from 'node:tty';
import type { Warning } from '../../shared/format/layout';
import { describePace, paceMeter, type Progress } from '../../shared/protocol/progress';
import { printable } from '../../shared/wording';
import { describeFailure, errorCode } from '../io/failures';
import fs from '../io/fs';

export const EXIT = { ok: 0, failed: 1, usage: 2, findings: 3 } as const;

const REDRAW_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

let progressShown = false;

export function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

/** One line on stderr, and only on a terminal. */
export function progressLine(): (progress: Progress) => void {
  if (!isatty(2)) return () => undefined;
  const meter = paceMeter();
  let drawnAt = Date.now();
  return (progress) => {
    const pace = meter(progress);
    if (Date.now() - drawnAt < REDRAW_MS) return;
    drawnAt = Date.now();
    process.stderr.write(`${CLEAR_LINE}${progress.phase} ${describePace(pace)}`);
    progressShown = true;
  };
}

/** Resolves when the bytes have been taken, so a slow reader slows the job and memory stays flat. */
export function writeOut(bytes: Uint8Array | string): Promise<void> {
  if (progressShown && process.stdout.isTTY) clearProgress();
  return new Promise((resolve, reject) => process.stdout.write(bytes, (error) => (error ? reject(error) : resolve())));
}

/** With `segysmith headers a.sgy >> a.sgy`, the output would damage the input. */
export function isStandardOutput(filePath: string): boolean {
  const [output, file] = [fs.fstatSync(1, { bigint: true }), fs.statSync(filePath, { bigint: true })];
  return output.isFile() && output.dev === file.dev && output.ino === file.ino;
}

export function print(...lines: string[]): Promise<void> {
  return writeOut(printable(lines.map((line) => `${line}\n`).join('')));
}

/** For a command that changes files: its exit code tells of those, so an output that is full or closed must not end it. */
export function unlessUnread(printing: Promise<void>): Promise<void> {
  return printing.catch((error: unknown) => {
    if (errorCode(error) !== 'EPIPE')
      printNote(`warning: the output could not be written: ${describeFailure(error).message}`);
  });
}

export function announce(...lines: string[]): Promise<void> {
  return unlessUnread(print(...lines));
}

/** 64-bit integers are written in full, as JSON numbers. An infinity, which JSON lacks, becomes a number too large for any reader. */
export function printJson(value: unknown): Promise<void> {
  const marked = JSON.stringify(
    value,
    (_key, item: unknown) =>
      typeof item === 'bigint' ? `\0${item}` : item === Infinity ? '\x001e999' : item === -Infinity ? '\0-1e999' : item,
    2,
  );
  const escaped = marked.replace(
    /[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return writeOut(`${escaped.replace(/"\\u0000(-?[\de]+)"/g, '$1')}\n`);
}

export function printNote(text: string): void {
  clearProgress();
  // A closed stderr must not end a save.
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  process.stderr.write(`${printable(text)}\n`);
}

export function printError(text: string): void {
  printNote(`error: ${text}`);
}

export function printWarning(file: string, { code, message }: Warning): void {
  printNote(`warning: ${file}: ${message} [${code}]`);
}

/** Rows in aligned columns. Those whose positions are listed in `right` align right. */
export function aligned(rows: readonly (readonly string[])[], right: readonly number[] = []): string[] {
  const widths = rows.reduce<number[]>((most, row) => row.map((cell, at) => Math.max(cell.length, most[at] ?? 0)), []);
  return rows.map((row) =>
    row
      .map((cell, at) => (right.includes(at) ? cell.padStart(widths[at]) : cell.padEnd(widths[at])))
      .join('  ')
      .trimEnd(),
  );
}
