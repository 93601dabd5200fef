// Notes on headers that a writer has used in its own way.
import type { Finding, Overview } from '../../../shared/protocol/reports';
import { formatCount, formatRounded } from '../../../shared/wording';
import type { FloatField } from './float-fields';

const WRAP = 65_536;
/** The 16-bit counts, each with the field of revision 2 that has room for more. */
const WIDER_COUNTS = { ntrpr: 'extntrpr', nart: 'extnart', fold: 'extfold' };

function note(code: string, message: string): Finding {
  return { code, severity: 'note', message, count: 1, traces: [] };
}

export function floatNotes(floats: readonly FloatField[]): Finding[] {
  if (floats.length === 0) return [];
  const [first] = floats;
  const options = floats.map(({ name, byte, readings }) => `--define ${name}=${byte}:${readings[0].type}`);
  const examples = first.readings.map(({ type, example }) => `${formatRounded(example, 7)} as ${type}`);
  const names = floats.map(({ name }) => name).join(', ');
  return [
    note(
      'float-fields',
      `Integer fields seem to hold floats: ${names}. ${first.name} is ${examples.join(', or ')}. Read them with ${options.join(' ')}`,
    ),
  ];
}

/** In field records `laga` has its proper meaning, the lag of the time break. */
export function startTimeNotes({ fields, stacked }: Overview): Finding[] {
  const [lag, delay, offset] = ['laga', 'delrt', 'offset'].map((wanted) => fields.find(({ name }) => name === wanted));
  if (!lag || delay || stacked === false || (offset && !stacked)) return [];
  const value = lag.min === lag.max ? lag.min : `${lag.min} to ${lag.max}`;
  return [
    note(
      'start-time-in-laga',
      `laga is ${value} and delrt is 0, so the traces are read as starting at 0. If laga is their start time, set 'delrt = laga'.`,
    ),
  ];
}

/** `sizes` are the numbers of traces that a writer may have meant by an ensemble. */
export function wrappedCountNotes(binary: (name: string) => number, sizes: readonly number[]): Finding[] {
  return Object.entries(WIDER_COUNTS).flatMap(([name, wider]) => {
    const stored = binary(name);
    const matching = sizes.find((size) => name === 'ntrpr' && size > stored && (size - stored) % WRAP === 0);
    // 0 and -1 stand for a count that is not known.
    const meant = stored === 0 ? undefined : (matching ?? (stored < -1 ? stored + WRAP : undefined));
    if (meant === undefined || (binary(wider) > 0 && (binary(wider) - stored) % WRAP === 0)) return [];
    const message = `bin.${name} is ${formatCount(stored)}, which is what 16 bits keep of ${formatCount(meant)}. Revision 2 has bin.${wider} for such a count.`;
    return [note('binary-count-wrapped', message)];
  });
}
