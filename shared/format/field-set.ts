import { distance } from 'fastest-levenshtein';
import { usageError } from '../errors';
import { BINARY_FIELDS } from './binary-fields';
import { spanOf, type Field, type FieldDefinition } from './field';
import { FIELD_TYPES } from './value-types';

/** Names that expressions and CSV columns already use. */
const RESERVED_NAMES = ['trace', 'count', 'file', 'pi', 'true', 'false', 'null', 'this'];

const CUSTOM_FIELD_LABEL = 'Custom field';

/** Finds fields by name or alias, in any letter case. */
export class FieldSet {
  private index: Map<string, Field> | undefined;

  constructor(readonly all: readonly Field[]) {}

  /** Made on first use, since every task of a job has a set and many look nothing up. */
  private get byName(): Map<string, Field> {
    if (this.index) return this.index;
    const index = new Map<string, Field>();
    for (const field of this.all) for (const alias of field.aliases ?? []) index.set(alias.toLowerCase(), field);
    for (const field of this.all) index.set(field.name.toLowerCase(), field);
    return (this.index = index);
  }

  find(name: string | undefined): Field | undefined {
    return name === undefined ? undefined : this.byName.get(name.trim().toLowerCase());
  }

  get(name: string): Field {
    const field = this.find(name);
    if (field) return field;
    throw usageError(`unknown field "${name.trim()}". ${this.suggest(name)}`);
  }

  suggest(name: string): string {
    const nearest = nearestName(name, [...this.byName.keys()]);
    return nearest ? `Did you mean ${nearest}?` : '"segysmith fields" lists the names.';
  }

  /** The fields, and those that their real-world values depend on. */
  withScalars(fields: readonly Field[]): Field[] {
    return fields.flatMap((field) =>
      [field, this.find(field.scalar), this.find(field.twin)].filter((one) => one !== undefined),
    );
  }

  /** A definition that takes a standard field's name moves that field, which keeps its label, aliases and scalar. */
  withDefinitions(definitions: readonly FieldDefinition[], headerBytes: number): FieldSet {
    const fields = [...this.all];
    for (const definition of definitions) {
      checkDefinition(definition, headerBytes);
      const { name, byte, type } = definition;
      const at = fields.findIndex((field) => field.name.toLowerCase() === name.toLowerCase());
      if (at < 0) fields.push({ name, byte, type, label: CUSTOM_FIELD_LABEL });
      else fields[at] = { ...fields[at], byte, type, twin: undefined };
    }
    return new FieldSet(fields);
  }
}

export const BINARY_FIELD_SET = new FieldSet(BINARY_FIELDS);

export function nearestName(name: string, candidates: readonly string[]): string | undefined {
  const wanted = name.trim().toLowerCase();
  // A slip of the finger mostly keeps the first letter and the length, so those break ties.
  const cost = (candidate: string): number =>
    distance(wanted, candidate) +
    (candidate.startsWith(wanted) ? -0.2 : candidate[0] === wanted[0] ? 0 : 0.3) +
    (candidate.length === wanted.length ? 0 : 0.1) -
    ([...candidate].sort().join() === [...wanted].sort().join() ? 1.1 : 0);
  const [best] = candidates.map((candidate) => ({ candidate, cost: cost(candidate) })).sort((a, b) => a.cost - b.cost);
  return best && best.cost <= Math.max(2.5, wanted.length / 2) ? best.candidate : undefined;
}

export function parseDefinition(text: string): FieldDefinition {
  const match = /^\s*([^=\s]+)\s*=\s*(\d+)\s*:\s*(\w+)\s*$/.exec(text);
  if (!match) throw usageError(`"${text}" is not a field definition. Write it like shot=197:int32.`);
  const type = FIELD_TYPES.find((known) => known === match[3].toLowerCase());
  if (!type) throw usageError(`"${match[3]}" is not a field type. The types are ${FIELD_TYPES.join(', ')}.`);
  return { name: match[1], byte: Number(match[2]), type };
}

function checkDefinition(definition: FieldDefinition, headerBytes: number): void {
  const { name, byte, type } = definition;
  if (!/^[a-z_]\w{0,63}$/i.test(name))
    throw usageError(`"${name}" cannot name a field. Use letters, digits and _, starting with a letter.`);
  if (RESERVED_NAMES.includes(name.toLowerCase()))
    throw usageError(`"${name}" is reserved. Give the field another name.`);
  const lastByte = headerBytes - spanOf(definition).width + 1;
  if (!Number.isInteger(byte) || byte < 1 || byte > lastByte) {
    throw usageError(
      `${name} cannot start at byte ${byte}: in this file's headers, ${type} starts at 1 to ${lastByte}.`,
    );
  }
}
