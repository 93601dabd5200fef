import { roundHalfAway } from '../format/value-types';

export type Calculation = (a: number, b: number, c: number) => number;

export interface ExpressionFunction {
  /** As shown in completion and errors. */
  parameters: readonly string[];
  /** Takes any number of further arguments, folding them in pairs. */
  folds?: boolean;
  calculate: Calculation;
}

/** Bit operations on whole numbers of up to 53 bits, in two's complement. */
function bitwise(operate: (a: bigint, b: bigint) => bigint): Calculation {
  return (a, b) => (Number.isSafeInteger(a) && Number.isSafeInteger(b) ? Number(operate(BigInt(a), BigInt(b))) : NaN);
}

const unary = (calculate: Calculation): ExpressionFunction => ({ parameters: ['x'], calculate });
const binary = (calculate: Calculation, folds = false): ExpressionFunction => ({
  parameters: ['a', 'b'],
  calculate,
  folds,
});
const isShift = (bits: number): boolean => Number.isInteger(bits) && bits >= 0 && bits < 64;

export const FUNCTIONS: ReadonlyMap<string, ExpressionFunction> = new Map(
  Object.entries({
    abs: unary(Math.abs),
    sign: unary(Math.sign),
    round: unary(roundHalfAway),
    floor: unary(Math.floor),
    ceil: unary(Math.ceil),
    trunc: unary(Math.trunc),
    sqrt: unary(Math.sqrt),
    exp: unary(Math.exp),
    log: unary(Math.log),
    log10: unary(Math.log10),
    sin: unary(Math.sin),
    cos: unary(Math.cos),
    tan: unary(Math.tan),
    asin: unary(Math.asin),
    acos: unary(Math.acos),
    atan: unary(Math.atan),
    degrees: unary((x) => (x * 180) / Math.PI),
    radians: unary((x) => (x * Math.PI) / 180),
    min: binary((a, b) => Math.min(a, b), true),
    max: binary((a, b) => Math.max(a, b), true),
    hypot: binary((a, b) => Math.hypot(a, b), true),
    pow: binary(Math.pow),
    atan2: { parameters: ['y', 'x'], calculate: Math.atan2 },
    mod: binary((a, b) => a - b * Math.floor(a / b)),
    clamp: { parameters: ['x', 'low', 'high'], calculate: (x, low, high) => Math.max(low, Math.min(high, x)) },
    bitand: binary(
      bitwise((a, b) => a & b),
      true,
    ),
    bitor: binary(
      bitwise((a, b) => a | b),
      true,
    ),
    bitxor: binary(
      bitwise((a, b) => a ^ b),
      true,
    ),
    bitnot: unary((x) => (Number.isInteger(x) ? -x - 1 : NaN)),
    shl: {
      parameters: ['x', 'bits'],
      calculate: (x, bits) => (Number.isInteger(x) && isShift(bits) ? x * 2 ** bits : NaN),
    },
    shr: {
      parameters: ['x', 'bits'],
      calculate: (x, bits) => (Number.isInteger(x) && isShift(bits) ? Math.floor(x / 2 ** bits) : NaN),
    },
  } satisfies Record<string, ExpressionFunction>),
);

/** NaN counts as false. */
export const BINARY_OPERATORS: ReadonlyMap<string, Calculation> = new Map<string, Calculation>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  ['<', (a, b) => Number(a < b)],
  ['<=', (a, b) => Number(a <= b)],
  ['>', (a, b) => Number(a > b)],
  ['>=', (a, b) => Number(a >= b)],
  ['==', (a, b) => Number(a === b)],
  ['!=', (a, b) => Number(a !== b)],
  ['&&', (a, b) => (a && b ? 1 : 0)],
  ['||', (a, b) => (a || b ? 1 : 0)],
]);

export const UNARY_OPERATORS: ReadonlyMap<string, Calculation> = new Map<string, Calculation>([
  ['-', (a) => -a],
  ['+', (a) => a],
  ['!', (a) => (a ? 0 : 1)],
]);

/** What to write in place of an operator that means different things in different languages. */
export const OPERATOR_ADVICE: Readonly<Record<string, string>> = {
  '^': 'pow(a, b) for a power, or bitxor(a, b)',
  '**': 'pow(a, b)',
  '&': '&& for "and", or bitand(a, b)',
  '|': '|| for "or", or bitor(a, b)',
  '~': 'bitnot(x)',
  '<<': 'shl(x, bits)',
  '>>': 'shr(x, bits)',
  '===': '==',
  '!==': '!=',
};
