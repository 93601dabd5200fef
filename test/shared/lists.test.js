import { expect, it } from 'vitest';
import { parseNames, parseSortKeys } from '../../shared/expression/selection';
import { parseDatumShift } from '../../shared/geo/crs';
import { splitList, splitPairs } from '../../shared/lists';
import { parseRanges } from '../../shared/ranges';

it('takes spaces for commas, as PowerShell passes them', () => {
  expect(parseNames(' fldr cdp , offset,')).toEqual(['fldr', 'cdp', 'offset']);
  expect(parseDatumShift('-87 -98, -121')).toEqual([-87, -98, -121]);
  expect(splitList('1,,2')).toEqual(['1', '', '2']);
});

it.each(['cdp -offset', 'cdp, - offset', '+ cdp -offset'])('keeps a sign with its sort key in "%s"', (text) => {
  expect(parseSortKeys(text)).toEqual([
    { field: 'cdp', descending: false },
    { field: 'offset', descending: true },
  ]);
});

it('keeps spaces beside a dash within the range', () => {
  expect(parseRanges('1 - 100 250 7- 8 900-', 1000)).toEqual([
    { first: 0, count: 100 },
    { first: 249, count: 1 },
    { first: 6, count: 2 },
    { first: 899, count: 101 },
  ]);
});

it('ends a pair only after its right side', () => {
  expect(splitPairs('Shot point=ep East, m = sx , 3=sy')).toEqual([
    ['Shot point', 'ep'],
    ['East, m', 'sx'],
    ['3', 'sy'],
  ]);
  expect(splitPairs('a=b c')).toBeUndefined();
});
