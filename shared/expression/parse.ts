import numbers from '@jsep-plugin/numbers';
import jsep from 'jsep';
import { messageOf, usageError, type UserError } from '../errors';
import { nearestName } from '../format/field-set';
import { formatCount } from '../wording';
import { BINARY_OPERATORS, FUNCTIONS, OPERATOR_ADVICE, UNARY_OPERATORS, type Calculation } from './functions';

const EXPRESSION_LIMITS = { characters: 2000, depth: 100 } as const;

jsep.plugins.register(numbers);
// So that ext1.sx and bin.hdt are single names.
jsep.addIdentifierChar('.');

export type Tree =
  | { kind: 'number'; value: number; digits: string }
  | { kind: 'name'; name: string }
  | { kind: 'apply'; calculate: Calculation; operands: Tree[]; negation?: boolean };

/** An error that shows the text with a mark under the place. */
export function errorAt(text: string, place: number | string, problem: string): UserError {
  const at = typeof place === 'number' ? place : positionOf(text, place);
  const from = Math.max(0, at - 60);
  return usageError(`${problem}\n  ${text.slice(from, at + 40).replace(/\s/g, ' ')}\n  ${' '.repeat(at - from)}^`);
}

function positionOf(text: string, token: string): number {
  const asName = /^[\w.]+$/.test(token)
    ? text.search(new RegExp(`(?<![\\w.])${token.replaceAll('.', '\\.')}(?![\\w.])`))
    : -1;
  return Math.max(0, asName >= 0 ? asName : text.indexOf(token));
}

/** Splits `field = expression`. The expression is returned as its position in the text. */
export function splitAssignment(text: string): { target: string; start: number } {
  const match = /^\s*([A-Za-z_][\w.]*)\s*=(?!=)/.exec(text);
  if (match) return { target: match[1], start: match[0].length };
  throw errorAt(
    text,
    /^\s*[\w.]*\s*/.exec(text)?.[0].length ?? 0,
    "this is not an assignment. Write it like 'cdp = cdp + 1'.",
  );
}

/** Parses the text from `start`. Nothing here, or later, runs it as JavaScript. */
export function parseExpression(text: string, start = 0): Tree {
  if (text.length > EXPRESSION_LIMITS.characters) {
    throw usageError(
      `the expression has ${formatCount(text.length)} characters, and the limit is ${formatCount(EXPRESSION_LIMITS.characters)}.`,
    );
  }
  const source = ' '.repeat(start) + text.slice(start);
  const fail = (place: number | string, problem: string): never => {
    throw errorAt(text, typeof place === 'number' ? place : positionOf(source, place), problem);
  };
  const stray = /(?<![=!<>])=(?!=)|["'[\];]|(?<![\w.])0\d+(?![\d.])/.exec(source);
  if (stray) {
    const advice =
      stray[0] === '='
        ? 'compare with ==, not =.'
        : stray[0].startsWith('0')
          ? 'write the number without leading zeros.'
          : `${stray[0]} has no meaning in an expression.`;
    fail(stray.index, advice);
  }
  const tooDeep = `the expression is nested more than ${EXPRESSION_LIMITS.depth} deep.`;
  let open = 0;
  for (let at = start; at < text.length; at++) {
    open += Number(text[at] === '(') - Number(text[at] === ')');
    if (open > EXPRESSION_LIMITS.depth) fail(at, tooDeep);
  }

  const convert = (expression: jsep.Expression, depth: number): Tree => {
    if (depth > EXPRESSION_LIMITS.depth) fail(start, tooDeep);
    const apply = (calculate: Calculation, ...operands: jsep.Expression[]): Tree & { kind: 'apply' } => ({
      kind: 'apply',
      calculate,
      operands: operands.map((operand) => convert(operand, depth + 1)),
    });
    const operator = (table: ReadonlyMap<string, Calculation>, symbol: string): Calculation =>
      table.get(symbol) ??
      fail(
        symbol,
        `${symbol} is not an operator here.${OPERATOR_ADVICE[symbol] ? ` Use ${OPERATOR_ADVICE[symbol]}.` : ''}`,
      );
    const node = expression as jsep.CoreExpression;
    switch (node.type) {
      case 'Literal':
        return node.value === null
          ? fail(node.raw, 'null has no meaning in an expression.')
          : { kind: 'number', value: Number(node.value), digits: node.raw };
      case 'Identifier':
        return { kind: 'name', name: node.name };
      case 'UnaryExpression':
        return { ...apply(operator(UNARY_OPERATORS, node.operator), node.argument), negation: node.operator === '-' };
      case 'BinaryExpression':
        // A long chain such as a || b || c is not nesting, and the limit on length bounds it.
        return {
          kind: 'apply',
          calculate: operator(BINARY_OPERATORS, node.operator),
          operands: [convert(node.left, depth), convert(node.right, depth + 1)],
        };
      case 'ConditionalExpression':
        return apply((test, yes, no) => (test ? yes : no), node.test, node.consequent, node.alternate);
      case 'CallExpression': {
        const name =
          node.callee.type === 'Identifier'
            ? (node.callee as jsep.Identifier).name
            : fail(')(', 'an operator is missing before the bracket.');
        const known = FUNCTIONS.get(name.toLowerCase());
        if (!known) {
          const nearest = nearestName(name, [...FUNCTIONS.keys()]);
          return fail(name, `unknown function "${name}".${nearest ? ` Did you mean ${nearest}?` : ''}`);
        }
        const wanted = known.parameters.length;
        if (node.arguments.length < wanted || (node.arguments.length > wanted && !known.folds))
          fail(name, `write it as ${name}(${known.parameters.join(', ')}).`);
        return node.arguments.slice(wanted).reduce<Tree>(
          (folded, next) => ({
            kind: 'apply',
            calculate: known.calculate,
            operands: [folded, convert(next, depth + 1)],
          }),
          apply(known.calculate, ...node.arguments.slice(0, wanted)),
        );
      }
      default: {
        if (source.trim() === '') return fail(text.length, 'the expression is empty.');
        const gap = /[\w.)]\s+(?=[\w.])|\)(?=\w)|(?=,)/.exec(source);
        return fail(gap ? gap.index + gap[0].length : start, 'an operator is missing here.');
      }
    }
  };

  let parsed: jsep.Expression;
  try {
    parsed = jsep(source);
  } catch (error) {
    const { index = start, description = messageOf(error) } = error as { index?: number; description?: string };
    return fail(
      Math.min(index, text.length),
      `syntax error: ${description.replace(/^\w/, (first) => first.toLowerCase())}.`,
    );
  }
  return convert(parsed, 0);
}
