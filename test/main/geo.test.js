import fc from 'fast-check';
import { expect, it } from 'vitest';
import { redoOne, undoOne } from '../../main/edit/joined';
import { searchCatalogue } from '../../main/geo/catalogue';
import { parseCrs, wktOf } from '../../main/geo/crs';
import { UserError } from '../../shared/errors';
import { fromDegrees } from '../../shared/geo/angles';

it.each([
  ['ed50 utm 31n', 23031],
  ['EPSG 4326', 4326],
  ['british national grid', 27700],
])('finds "%s" first', (query, code) => expect(searchCatalogue(query, 5)[0].code).toBe(code));

it.each([
  ['EPSG:5703', 'not a known system'],
  ['EPSG:29701', 'Laborde Grid (EPSG:29701)'],
  ['+proj=utm +zone=61 +datum=WGS84', 'from 1 to 60'],
  ['+proj=utm +zone=31', 'no ellipsoid'],
  ['+proj=utm +zone=31 +ellps=hayford', '+ellps=hayford'],
  ['+proj=utm +zone=31 +datum=WGS84 +units=feet', '+units=feet'],
  ['+proj=tmerc +lon0=3 +datum=WGS84', '+lon0=3'],
  ['+proj=tmerc +lon_0=3d30 +datum=WGS84', 'not a decimal number'],
  ['+proj=lcc +lat_1=45 +lat_0=40 +datum=WGS84', 'needs +lat_1 and +lat_2'],
  ['+proj=lcc +lat_1=30 +lat_2=-30 +datum=WGS84', 'define no projection'],
  ['PROJCS["a",GEOGCS["b"', 'before its brackets close'],
])('refuses %s, which would give no position or a wrong one', (text, cause) => {
  expect(() => parseCrs(text)).toThrow(cause);
});

it('reads a damaged definition, or refuses it in words', () => {
  const texts = [wktOf(parseCrs('EPSG:2263')), '+proj=lcc +lat_1=46.8 +k_0=0.9998 +ellps=clrk80ign +pm=paris +units=m'];
  const junk = fc.string({ unit: fc.constantFrom(...'[]",+=-.e09 A'), maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...texts), fc.nat(999), fc.nat(30), junk, (text, place, cut, put) => {
      const at = place % text.length;
      let crs;
      try {
        crs = parseCrs(text.slice(0, at) + put + text.slice(at + cut));
      } catch (error) {
        return error instanceof UserError;
      }
      return [crs.unit, crs.primeMeridian, ...crs.ellipsoid].every(Number.isFinite);
    }),
    { numRuns: 2000 },
  );
});

it('carries packed seconds that round to 60 into the minutes and degrees', () => {
  expect(fromDegrees(-(4 - 1e-8), 4, 3)).toBe(-40_000);
});

it('undoes and redoes the operations of one edit together', () => {
  const all = [{ label: 'a' }, { label: 'unit', withNext: true }, { label: 'note', withNext: true }, { label: 'b' }];
  const once = undoOne(all, []);
  expect(once[0]).toEqual(all.slice(0, 1));
  const none = undoOne(...undoOne(...once));
  expect(redoOne(...none)).toEqual(once);
  expect(redoOne(...redoOne(...once))).toEqual([all, []]);
});
