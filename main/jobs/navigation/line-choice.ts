import { usageError } from '../../../shared/errors';

const NAMED_LINES = 12;

/** A marine file may hold many lines, whose shotpoint numbers repeat. */
export class LineChoice {
  private readonly seen = new Set<string>();

  constructor(private readonly wanted: string | undefined) {}

  /** Without a choice, the first line is taken until `require` finds that there are more. */
  takes(name: string): boolean {
    if (this.seen.size <= NAMED_LINES || name === this.wanted) this.seen.add(name);
    return name === (this.wanted ?? this.seen.values().next().value);
  }

  require(): void {
    const { seen, wanted } = this;
    if (wanted === undefined ? seen.size <= 1 : seen.has(wanted)) return;
    const names = [...seen].slice(0, NAMED_LINES).join(', ') + (seen.size > NAMED_LINES ? ' and more' : '');
    throw usageError(
      wanted === undefined
        ? `the navigation has several lines: ${names}. Choose one with --line.`
        : `the navigation has no line "${wanted}". It has ${names}.`,
    );
  }
}
