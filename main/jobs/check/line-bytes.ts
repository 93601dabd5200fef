// Looks for header bytes that behave like inline and crossline numbers.
import type { FieldDefinition } from '../../../shared/format/field';
import type { HeaderBlock } from '../../../shared/format/header-block';
import type { Overview } from '../../../shared/protocol/reports';

const REGULAR_SHARE = 0.9;
/** Lines are numbered in small steps; coordinates are not. */
const LARGEST_STEP = 50;
const SHOWN = 4;

interface Candidate extends FieldDefinition {
  values: Float64Array;
  /** The rows at which the value changes. */
  changes: number[];
}

/** Whether most of the steps into these rows are one small number. */
function isRegular(values: Float64Array, rows: readonly number[]): boolean {
  const steps = rows.map((row) => values[row] - values[row - 1]).sort((a, b) => a - b);
  const usual = steps[Math.floor(steps.length / 2)];
  return (
    usual !== 0 &&
    Math.abs(usual) <= LARGEST_STEP &&
    steps.filter((step) => step === usual).length >= REGULAR_SHARE * steps.length
  );
}

function candidatesIn(block: HeaderBlock): Candidate[] {
  const candidates: Candidate[] = [];
  for (const [type, width] of [
    ['int32', 4],
    ['int16', 2],
  ] as const) {
    for (let byte = 1; byte + width <= 241; byte += width) {
      const values = block.column({ name: '', label: '', byte, type }) as Float64Array;
      const changes = [...values.keys()].filter((row) => row > 0 && values[row] !== values[row - 1]);
      const halfOfKnown = candidates.some(
        (other) => other.type === 'int32' && byte >= other.byte && byte < other.byte + 4,
      );
      if (
        !halfOfKnown &&
        changes.length > 0 &&
        changes.some((row) => Math.abs(values[row] - values[row - 1]) <= LARGEST_STEP) &&
        Math.abs(values[0]) < 1e7
      ) {
        candidates.push({ name: '', byte, type, values, changes });
      }
    }
  }
  return candidates;
}

/** In consecutive traces, one line number holds still while the other counts along and then starts again. */
export function proposeLineBytes(block: HeaderBlock): Overview['proposedLines'] {
  const candidates = candidatesIn(block);
  const pairs = candidates
    .filter((slow) => slow.changes.length < block.count / 2 && isRegular(slow.values, slow.changes))
    .flatMap((slow) => {
      const turns = new Set(slow.changes);
      const counts = (fast: Candidate): boolean => {
        const along = fast.changes.filter((row) => !turns.has(row));
        if (along.length < turns.size || !isRegular(fast.values, along)) return false;
        const direction = Math.sign(fast.values[along[0]] - fast.values[along[0] - 1]);
        return (
          slow.changes.filter((row) => Math.sign(fast.values[row] - fast.values[row - 1]) === -direction).length >=
          turns.size / 2
        );
      };
      return candidates.filter(counts).map((fast) => ({ slow, fast }));
    })
    .sort((a, b) => Math.abs(a.slow.byte - a.fast.byte) - Math.abs(b.slow.byte - b.fast.byte));
  const list = (name: string, chosen: Candidate[]): string[] =>
    [...new Set(chosen)].slice(0, SHOWN).map(({ byte, type }) => `${name}=${byte}:${type}`);
  if (pairs.length === 0) return undefined;
  return {
    inline: list(
      'iline',
      pairs.map(({ slow }) => slow),
    ),
    crossline: list(
      'xline',
      pairs.map(({ fast }) => fast),
    ),
  };
}
