import { expect, it } from 'vitest';
import { segyBytes, usualSample } from '../../support/segy.js';
import { useServedWindow } from '../../support/served.js';

const serve = useServedWindow();

async function readoutAt(w, xShare, yShare) {
  const { x, y, width, height } = await w.picture.boundingBox();
  await w.page.mouse.move(x + xShare * width, y + yShare * height);
  return (await w.page.locator('[data-readout]').innerText()).replace(/\s+/g, ' ').trim();
}

it("reads out each trace's own sample where the interval changes along the line", async () => {
  const header = (index) => ({ dt: index < 10 ? 2000 : 4000 });
  const w = await serve({ 'a.sgy': segyBytes({ traces: 20, samples: 41, header }) });
  await expect.poll(() => readoutAt(w, 0.225, 0.25)).toBe(`Trace 5 · 40 ms · ${usualSample(4, 20)}`);
  await expect.poll(() => readoutAt(w, 0.725, 0.25)).toBe(`Trace 15 · 40 ms · ${usualSample(14, 10)}`);
});

it('opens radar in picoseconds as its text header suggests, and remembers that', async () => {
  const radar = { text: 'C 1 GPR LINE 4', traces: 20, samples: 41, binary: { hdt: 200 }, header: () => ({ dt: 200 }) };
  const w = await serve({ 'a.sgy': segyBytes(radar) });
  await w.page.getByRole('button', { name: /41 samples at 0.2 ms/ }).click();
  await w.sees('Open as 200ps');
  await w.button('Open as…').click();
  await w.label('Sample interval').fill('200');
  await w.sees('and its unit');
  expect(await w.button('Open this way').isDisabled()).toBe(true);
  await w.button('Use 200ps').click();
  await w.dialog.getByText('8 ns').waitFor();
  await w.button('Open this way').click();
  await w.sees('41 samples at 0.2 ns');
  await expect.poll(() => readoutAt(w, 0.225, 0.5)).toBe(`Trace 5 · 4 ns · ${usualSample(4, 20)}`);
  await w.page.getByText('Spectrum', { exact: true }).click();
  await w.sees('0 to 8 ns');
  await w.server.stop();
  const again = await serve({ 'a.sgy': null }, w);
  await again.sees('41 samples at 0.2 ns');
});
