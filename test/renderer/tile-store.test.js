import { expect, it } from 'vitest';
import { timeDetail } from '../../renderer/display/tile-store';

const extent = { startMs: 0, endMs: 4000, intervalMs: 2 };
const whole = { left: 0, right: 500, topMs: 0, bottomMs: 4000 };

it.each([
  [400, { bin: 4, coarse: true }],
  [600, { bin: 1, coarse: true }],
  [1200, { bin: 1, coarse: false }],
])('asks for two-byte values only where samples share a pixel: 2000 on %i rows', (heightPx, detail) => {
  expect(timeDetail(whole, extent, heightPx)).toEqual(detail);
});

it('asks for exact values on a scale that lies far from zero', () => {
  expect(timeDetail(whole, extent, 400, [1500, 4500]).coarse).toBe(false);
});
