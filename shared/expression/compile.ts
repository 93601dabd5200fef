import { messageOf } from '../errors';
import type { Field } from '../format/field';
import { BINARY_FIELD_SET, type FieldSet } from '../format/field-set';
import type { HeaderBlock } from '../format/header-block';
import { isWideInteger, type Value } from '../format/value-types';
import type { Calculation } from './functions';
import { errorAt, parseExpression, splitAssignment, type Tree } from './parse';

const BINARY_PREFIX = /^bin\./i;

/** What the names in an expression stand for. */
export interface Names {
  fields: FieldSet;
  scaled: boolean;
  traceCount: number;
  /** Undefined for Seismic Unix. */
  fileHeader: HeaderBlock | undefined;
}

export interface Expression {
  /** The trace header fields that a block must hold. */
  reads: Field[];
  evaluate(block: HeaderBlock): Float64Array;
  /** As `evaluate`, but a plain integer or a plain 64-bit field keeps all its digits. */
  evaluateExactly(block: HeaderBlock): ArrayLike<Value>;
}

export interface Assignment {
  target: Field;
  inBinaryHeader: boolean;
  expression: Expression;
}

type Evaluate = (block: HeaderBlock) => Float64Array;

export function compileExpression(text: string, names: Names): Expression {
  return compile(text, 0, names, true);
}

export function compileAssignment(text: string, names: Names): Assignment {
  const { target, start } = splitAssignment(text);
  const inBinaryHeader = BINARY_PREFIX.test(target);
  return {
    target: lookUp(text, target, names),
    inBinaryHeader,
    expression: compile(text, start, names, !inBinaryHeader),
  };
}

/** The rows of a block for which a condition holds. */
export function matchingRows(condition: Expression, block: HeaderBlock): number[] {
  const values = condition.evaluate(block);
  const rows: number[] = [];
  for (let row = 0; row < values.length; row++) if (values[row]) rows.push(row);
  return rows;
}

function lookUp(text: string, name: string, names: Names): Field {
  try {
    if (!BINARY_PREFIX.test(name)) return names.fields.get(name);
    if (names.fileHeader) return BINARY_FIELD_SET.get(name.replace(BINARY_PREFIX, ''));
  } catch (error) {
    throw errorAt(
      text,
      name,
      BINARY_FIELD_SET.find(name) ? `unknown field "${name}". Did you mean bin.${name}?` : messageOf(error),
    );
  }
  throw errorAt(text, name, 'a Seismic Unix file has no binary header.');
}

function compile(text: string, start: number, names: Names, perTrace: boolean): Expression {
  const { fields, scaled, fileHeader } = names;
  const reads: Field[] = [];
  const constant =
    (value: number): Evaluate =>
    (block) =>
      block.memory.numbers(block.count).fill(value);

  const compileName = (name: string): Evaluate => {
    const lower = name.toLowerCase();
    if (lower === 'count') return constant(names.traceCount);
    if (lower === 'pi') return constant(Math.PI);
    const field = lower === 'trace' ? undefined : lookUp(text, name, names);
    if (field && fileHeader && BINARY_PREFIX.test(name)) return constant(Number(fileHeader.column(field)[0]));
    if (!perTrace)
      throw errorAt(text, name, `${name} differs from trace to trace, so a binary header field cannot take it.`);
    if (!field) return (block) => block.traceNumbers();
    reads.push(...(scaled ? fields.withScalars([field]) : [field]));
    return (block) => block.numbers(field, fields, scaled);
  };

  const compileTree = (tree: Tree): Evaluate => {
    if (tree.kind === 'number') return constant(tree.value);
    if (tree.kind === 'name') return compileName(tree.name);
    const operands = tree.operands.map(compileTree);
    return (block) =>
      calculateColumn(
        tree.calculate,
        operands.map((operand) => operand(block)),
      );
  };

  const tree = parseExpression(text, start);
  const evaluate = compileTree(tree);
  const integer = integerLiteral(tree);
  const copied = tree.kind === 'name' && reads.length > 0 && isWideInteger(reads[0].type) ? reads[0] : undefined;
  return {
    reads,
    evaluate,
    evaluateExactly: (block) =>
      integer !== undefined
        ? new Array<Value>(block.count).fill(integer)
        : copied
          ? block.column(copied)
          : evaluate(block),
  };
}

/** Only for an integer too large for a number. */
function integerLiteral(tree: Tree): bigint | undefined {
  if (tree.kind === 'number')
    return !Number.isSafeInteger(tree.value) && /^\d+$/.test(tree.digits) ? BigInt(tree.digits) : undefined;
  const negated = tree.kind === 'apply' && tree.negation ? integerLiteral(tree.operands[0]) : undefined;
  return negated === undefined ? undefined : -negated;
}

/** Every operand is a fresh array, so the result takes the place of the first. */
function calculateColumn(calculate: Calculation, [a, b = a, c = a]: Float64Array[]): Float64Array {
  for (let row = 0; row < a.length; row++) a[row] = calculate(a[row], b[row], c[row]);
  return a;
}
