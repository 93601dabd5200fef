import { expect, it } from 'vitest';
import { tileStarts, TileStore } from '../../renderer/display/tile-store';
import { textToCells } from '../../renderer/table/clipboard';
import { startAt, thumbOf } from '../../renderer/widgets/scrollbar';
import { traceStep } from '../../shared/display/viewport';

it('scrolls to the very last of five billion rows, with a thumb that can be gripped', () => {
  const state = { total: 5e9, shown: 20, start: 5e9 - 20 };
  expect(thumbOf(state, 400)).toEqual({ offsetPx: 372, lengthPx: 28 });
  expect(startAt(state, 400, 9999)).toBe(5e9 - 20);
});

it('asks for no more traces than the picture has pixels, however many the file has', () => {
  const viewport = { left: 0, right: 5e9 };
  expect(tileStarts(viewport, traceStep(viewport, 1600, 'density'), 5e9).length * 64).toBeLessThanOrEqual(1600 + 64);
});

it('drops the requests that the picture has moved on from', async () => {
  const asked = [];
  const store = new TileStore(
    async ({ start }) => (asked.push(start), { traces: [] }),
    () => undefined,
  );
  store.want('1', { step: 1 }, [0, 64, 128, 192, 256], 10_000);
  store.want('1', { step: 1 }, [6400], 10_000);
  await expect.poll(() => asked).toEqual([0, 64, 128, 6400, 6464, 6336]);
});

it('reads clipboard cells with decimal commas, and leaves a doubtful one to be refused', () => {
  expect(textToCells('1,5\t−2\r\n1,234\t\r\n')).toEqual([
    ['1.5', '-2'],
    ['1,234', ''],
  ]);
});
