import { expect, it } from 'vitest';
import { compileExpression } from '../../shared/expression/compile';
import { FieldSet } from '../../shared/format/field-set';
import { HeaderBlock } from '../../shared/format/header-block';
import { TRACE_FIELDS } from '../../shared/format/trace-fields';
import { traceBytes } from '../support/segy.js';

function evaluate(text, scaled = false) {
  const block = new HeaderBlock(Float64Array.of(7), traceBytes(7, { samples: 0 }), 240, false);
  return compileExpression(text, { fields: new FieldSet(TRACE_FIELDS), scaled, traceCount: 12 }).evaluate(block)[0];
}

// prettier-ignore
it.each([
  ['1 + 2 * 3 - 4 / 8', 6.5], ['-7 % 3', -1], ['mod(-7, 3)', 2], ['trace * 100 + count', 812], ['FFID + chan', 104], ['!0 && (0 || 2 > 1)', 1],
  ['offset >= 125 ? 1 : offset == 0 ? 2 : 3', 1], ['round(-2.5) + round(0.5)', -2], ['min(4, 2, 3) + max(1, 9)', 11], ['hypot(3, 4) * pow(2, 3)', 40],
  ['degrees(atan2(1, 1))', 45], ['bitand(0xff00, 0x0ff0)', 0x0f00], ['bitor(shl(1, 40), 1)', 2 ** 40 + 1], ['shr(-8, 1) + bitxor(5, 1) + bitnot(0)', -1], ['.5e1', 5],
])('%s is %d', (text, value) => expect(evaluate(text)).toBe(value));

it('reads real-world values when scaled', () => {
  expect([evaluate('gx - sx'), evaluate('gx - sx', true)]).toEqual([12_500, 125]);
});

// prettier-ignore
it.each([
  ['1 + * 2', 4, /syntax error/], ['cdp + ofset', 6, /Did you mean offset/], ['cdp = 3', 4, /==/], ['2 ^ 3', 2, /pow/], ['1 + sqr(4)', 4, /Did you mean sqrt/],
  ['pow(2)', 0, /pow\(a, b\)/], ['(1 + 2', 6, /unclosed/], ['cdp 3', 4, /operator is missing/], ['1 + 010', 4, /leading zeros/],
])('points at the mistake in %s', (text, place, message) => {
  expect(() => evaluate(text)).toThrow(message);
  expect(() => evaluate(text)).toThrow(`\n  ${text}\n  ${' '.repeat(place)}^`);
});

it.each(['process.exit(1)', 'constructor("x")()', 'this', 'toString(1)', '__proto__', '`a`', 'cdp[0]'])(
  'does not run %s as JavaScript',
  (text) => {
    expect(() => evaluate(text)).toThrow(expect.objectContaining({ kind: 'usage' }));
  },
);

it('has limits on length and nesting', () => {
  expect(() => evaluate(`1${' '.repeat(2000)}`)).toThrow(/limit is 2,000/);
  for (const text of [`${'('.repeat(900)}1${')'.repeat(900)}`, `${'-'.repeat(1900)}1`])
    expect(() => evaluate(text)).toThrow(/nested more than 100/);
  expect(evaluate(Array.from({ length: 130 }, (_, at) => `cdp == ${900 + at}`).join('||'))).toBe(1);
});
