// The records of a navigation file: lines that are cut by column, since neighbouring fields touch.
import path from 'node:path';
import { usageError, UserError } from '../../../shared/errors';
import { withoutTabs } from '../../../shared/tabs';
import { formatCount } from '../../../shared/wording';
import fs from '../../io/fs';
import { detectUserEncoding, readChunks } from '../../io/user-text';
import { readLines } from '../import/text-lines';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)$/;

/** From 1, with both ends. */
export type Span = readonly [first: number, last: number];
/** The user's own columns, by names like `X.record`. */
export type OwnColumns = Record<string, Span | undefined>;

export function parseOwnColumns(text: string): OwnColumns {
  return Object.fromEntries(
    text
      .split(/[,\s]+/)
      .filter(Boolean)
      .map((part) => {
        const [, name, first, last = first] = /^([\w.]+)=(\d+)(?:-(\d+))?$/.exec(part) ?? [];
        if (Number(first) >= 1 && Number(last) >= Number(first)) return [name, [Number(first), Number(last)]];
        throw usageError(`"${part}" names no columns. Give each as TYPE.name=FIRST-LAST, like X.record=5-12.`);
      }),
  );
}

export class NavigationRecord {
  constructor(
    readonly line: string,
    private readonly fileName: string,
    private readonly lineNumber: number,
  ) {}

  get type(): string {
    return this.line[0];
  }

  get place(): string {
    return `${this.fileName}, line ${formatCount(this.lineNumber)}`;
  }

  text([first, last]: Span): string {
    return this.line.slice(first - 1, last).trim();
  }

  hasNumber(span: Span): boolean {
    return NUMBER.test(this.text(span));
  }

  /** NaN for a blank. */
  optional(span: Span, what: string): number {
    return this.text(span) === '' ? NaN : this.number(span, what);
  }

  number(span: Span, what: string): number {
    const text = this.text(span);
    if (NUMBER.test(text)) return Number(text);
    throw this.fault(
      `the ${what} in columns ${span.join('-')} is ${text ? `"${text}", which is no number` : 'blank'}.`,
    );
  }

  /** Without trailing zeros. */
  decimals(span: Span): number {
    return /\.(\d*?)0*$/.exec(this.text(span))?.[1].length ?? 0;
  }

  fault(message: string): UserError {
    return new UserError(`${this.place}: ${message} Nothing was changed.`);
  }
}

/** Without blank lines and the closing marks. `reached` is told the bytes read so far. */
export function* readRecords(filePath: string, reached: (bytes: number) => void): Generator<NavigationRecord> {
  const name = path.basename(filePath);
  if (!fs.statSync(filePath).isFile()) throw new UserError(`${name}: this is not a file.`);
  const [start = new Uint8Array()] = readChunks(filePath, () => undefined);
  if (start.length === 0) throw new UserError(`${name}: the file is empty.`);
  let encoding;
  try {
    encoding = detectUserEncoding(start, false);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${name}: ${error.message}`) : error;
  }
  let lineNumber = 0;
  for (const raw of readLines(filePath, encoding, reached)) {
    lineNumber++;
    const line = raw.replaceAll('\x1a', '').trimEnd();
    if (line !== '' && line !== 'EOF')
      yield new NavigationRecord(line.includes('\t') ? withoutTabs(line) : line, name, lineNumber);
  }
}

/** A layout with the user's columns in it. `prefix` is its record type. */
export function withOwnColumns<T extends Record<string, Span>>(layout: T, prefix: string, own: OwnColumns): T {
  return Object.fromEntries(
    Object.entries(layout).map(([name, span]) => [name, own[`${prefix}.${name}`] ?? span]),
  ) as T;
}

export function requireKnownColumns(own: OwnColumns, layouts: Record<string, object>): void {
  const known = Object.entries(layouts).flatMap(([type, layout]) =>
    Object.keys(layout).map((name) => `${type}.${name}`),
  );
  const unknown = Object.keys(own).find((name) => !known.includes(name));
  if (unknown) throw usageError(`this navigation has no column "${unknown}". It has ${known.join(', ')}.`);
}
