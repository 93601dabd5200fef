import { findAll, replaceIn, type Stretch } from './cards';

/** Find and Replace in a text that may change at any time. */
export class TextSearch {
  wanted = $state('');
  replacement = $state('');
  matchCase = $state(false);
  readonly found: Stretch[];
  readonly current: Stretch | undefined;
  /** The current match is the first at or after this offset. */
  private from = $state(0);

  constructor(private readonly text: () => string) {
    this.found = $derived(findAll(text(), this.wanted, this.matchCase));
    this.current = $derived(this.found.find(({ start }) => start >= this.from) ?? this.found.at(0));
  }

  get ordinal(): number {
    return this.current ? this.found.indexOf(this.current) : -1;
  }

  step(by: 1 | -1): void {
    this.from = this.found.at((this.ordinal + by) % this.found.length)?.start ?? 0;
  }

  /** The text with the current match replaced. The search goes on after it, since the replacement may match too. */
  replaceCurrent(): string {
    const { current, replacement } = this;
    if (!current) return this.text();
    const replaced = replaceIn(this.text(), [current], replacement);
    this.from = current.start + replacement.length;
    return replaced;
  }

  replaceAll(): string {
    return replaceIn(this.text(), this.found, this.replacement);
  }
}
