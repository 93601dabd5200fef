// The expressions that Bulk edit remembers.
import type { Preset } from './presets';

const MOST_KEPT = 20;
/** The preferences hold none longer. */
const LONGEST_KEPT = 20_000;
const LONGEST_NAME = 90;
/** The same words make another edit in real-world values, so that setting is kept with them, as a last line. */
const SCALED_MARK = '\n(scaled)';

export function withRecent(recent: readonly string[], { text, scaled }: Omit<Preset, 'name'>): string[] {
  const entry = scaled ? text + SCALED_MARK : text;
  if (entry.length > LONGEST_KEPT) return [...recent];
  return [entry, ...recent.filter((other) => other !== entry)].slice(0, MOST_KEPT);
}

export function recall(entry: string): Preset {
  const scaled = entry.endsWith(SCALED_MARK);
  const text = scaled ? entry.slice(0, -SCALED_MARK.length) : entry;
  const line = text.replaceAll('\n', '; ');
  const name = line.length > LONGEST_NAME ? `${line.slice(0, LONGEST_NAME)}…` : line;
  return { name: scaled ? `${name} (real-world values)` : name, text, scaled };
}
