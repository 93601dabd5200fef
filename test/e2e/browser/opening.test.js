import fs from 'node:fs';
import net from 'node:net';
import { expect, it } from 'vitest';
import { scratch } from '../../support/scratch.js';
import { irregularFile } from '../../support/irregular.js';
import { segyBytes, sparseFile } from '../../support/segy.js';
import { TALL_TABLE, useServedWindow } from '../../support/served.js';

const serve = useServedWindow({ ...TALL_TABLE, side: 'summary' });

it('offers the demo survey when no file is open, and lists it as recent afterwards', async () => {
  const w = await serve({});
  await w.button('Open the demo survey').click();
  await w.drawn('demo-survey.sgy');
  await expect.poll(() => w.text(2, 'offset')).toBe('125');
  await w.button('Close demo-survey.sgy').click();
  await w.button('demo-survey.sgy').click();
  await w.drawn('demo-survey.sgy');
});

it('opens files through its own browser into tabs, and says what a bad one is', async () => {
  const w = await serve({
    'a.sgy': segyBytes(),
    'b.sgy': segyBytes({ header: () => ({ cdp: 5 }) }),
    'page.sgy': '<!DOCTYPE html><html>'.padEnd(5000),
  });
  await w.menu('File', 'Open…');
  await w.dialog.getByRole('button', { name: /^b\.sgy/ }).dblclick();
  await w.drawn('b.sgy');
  await expect.poll(() => w.text(1, 'cdp')).toBe('5');
  await w.button('a.sgy').click();
  await expect.poll(() => w.text(1, 'cdp')).toBe('1000');
  for (const [name, message] of [
    ['page.sgy', /page\.sgy: this is a web page/],
    ['gone.sgy', /gone\.sgy: no such file/],
  ]) {
    await w.menu('File', 'Open…');
    await w.chooseFile(name);
    await w.sees(message);
  }
});

it('shows the summary and the headers, with text from the file as text', async () => {
  const w = await serve({
    'a.sgy': segyBytes({ encoding: 'ascii', text: '<img src=x onerror=alert(1)>', binary: { tsort: 2 } }),
  });
  await w.sees('1, IBM float');
  await w.page.getByTitle(/1 window mapped/).waitFor();
  await w.button('Text header').click();
  await w.sees('<img src=x onerror=alert(1)>');
  expect(await w.page.locator('main img').count()).toBe(0);
  await w.button('Binary header').click();
  await w.sees('CDP ensemble');
  await w.sees('seismic data');
  await w.sees('scaled 6789012.34');
});

it('reaches, shows and edits the last of more than 2^32 traces', async () => {
  const root = scratch();
  const count = 2 ** 32 + 1000;
  const file = sparseFile(count, 10, `${root}/huge.sgy`);
  const w = await serve({ 'huge.sgy': null }, { root });
  const track = await w.page.locator('[data-scrollbar=vertical]').boundingBox();
  await w.page.mouse.click(track.x + 5, track.y + track.height - 1);
  await expect.poll(() => w.text(count, 'cdp')).toBe('777777');
  await w.enter('Go to trace', 2 ** 31 + 7);
  await expect.poll(w.shownTraces).toContain(2 ** 31 + 7);
  await w.enter('Go to trace', count + 1);
  await w.sees(/out of range: the file has 4,294,968,296 traces/);
  await w.enter('Go to trace', count);
  await w.type(count, 'cdp', '42');
  await expect.poll(() => w.isEdited(count, 'cdp')).toBe(true);
  await w.button('Save').click();
  await w.sees(/Saved huge/);
  const stored = Buffer.alloc(4);
  fs.readSync(fs.openSync(file, 'r'), stored, 0, 4, 3600 + (count - 1) * 280 + 20);
  expect(stored.readInt32BE()).toBe(42);
  await w.button('Fit').click();
  await w.drawn('huge.sgy');
});

it('opens a read-only file for viewing, and says so', async () => {
  const root = scratch();
  fs.writeFileSync(`${root}/a.sgy`, segyBytes(), { mode: 0o444 });
  const w = await serve({ 'a.sgy': null }, { root });
  await w.sees(/read-only, so it is open for viewing/);
  await w.type(1, 'cdp', '5');
  await w.sees(/The file is read-only/);
  expect(await w.text(1, 'cdp')).toBe('1000');
});

it('lists warnings, previews another reading, and remembers it for the file', async () => {
  const bytes = segyBytes({
    format: 5,
    binary: { format: 1 },
    sample: (index, at) => 37.3 * Math.sin(0.37 * at + index),
  });
  const w = await serve({ 'a.sgy': bytes });
  await w.sees('format-suspect');
  await w.button('Open as…').click();
  await w.dialog.getByLabel('Sample format').selectOption({ label: '5, IEEE float' });
  await w.dialog.getByText('format-code').waitFor();
  await w.button('Open this way').click();
  await w.sees('5, IEEE float');
  await w.server.stop();
  const again = await serve({ 'a.sgy': null }, w);
  await again.sees('5, IEEE float');
});

it('previews custom fields, uses them in the table, and saves and loads the set', async () => {
  const w = await serve({ 'a.sgy': segyBytes({ patch: (bytes, index) => bytes.writeFloatBE(index + 0.5, 232) }) });
  await w.button('Custom fields…').click();
  await w.button('Add a field').click();
  await w.label('Name').fill('dip');
  await w.label('Type').selectOption('float32');
  await expect.poll(() => w.page.locator('[data-values]').innerText()).toMatch(/^0\.5, 2\.5/);
  await w.button('Save this set…').click();
  await w.chooseFile('vendor.json');
  await expect.poll(() => fs.existsSync(w.at('vendor.json'))).toBe(true);
  expect(JSON.parse(fs.readFileSync(w.at('vendor.json')))).toEqual({
    version: 1,
    fields: [{ name: 'dip', byte: 233, type: 'float32' }],
  });
  await w.button('Remove dip').click();
  await w.button('Load a set…').click();
  await w.chooseFile('vendor.json');
  await w.button('Remove dip').waitFor();
  await w.button('Use these fields').click();
  await expect.poll(() => w.text(3, 'dip')).toBe('2.5');
});

it('switches between raw and scaled values, chooses columns, and keeps 64-bit integers exact', async () => {
  const w = await serve({
    'a.sgy': segyBytes({ extensions: 1, patch: (bytes) => bytes.writeBigInt64BE(2n ** 62n + 1n, 240) }),
  });
  await expect.poll(() => w.text(1, 'sy')).toBe('678901234');
  await w.button('Scaled').click();
  await expect.poll(() => w.text(1, 'sy')).toBe('6789012.34');
  await w.button('Columns').click();
  await w.label('ext1.tracl').check();
  await expect.poll(() => w.text(1, 'ext1.tracl')).toBe('4611686018427387905');
});

it('finds every trace of a variable-length file, and edits the last', async () => {
  const w = await serve({ 'a.sgy': segyBytes({ traces: 3000, samples: (index) => 20 + (index % 7) }) });
  await w.sees('3,000');
  await w.enter('Go to trace', 3000);
  await expect.poll(() => w.text(3000, 'ns')).toBe(String(20 + (2999 % 7)));
  await w.type(3000, 'cdp', '7');
  await w.button('Save').click();
  await w.sees(/Saved a\.sgy/);
  const bytes = fs.readFileSync(w.at('a.sgy'));
  expect(bytes.readInt32BE(bytes.length - 4 * (20 + (2999 % 7)) - 220)).toBe(7);
});

it('reconnects after the tunnel drops, with its pending edits', async () => {
  const sockets = [];
  let tunnel;
  const via = async (url) => {
    const target = new URL(url);
    tunnel = net.createServer((near) => {
      const far = net.connect(Number(target.port), '127.0.0.1');
      for (const socket of [near, far]) sockets.push(socket.on('error', () => undefined));
      near.pipe(far).pipe(near);
    });
    await new Promise((resolve) => tunnel.listen(0, '127.0.0.1', resolve));
    return url.replace(target.port, tunnel.address().port);
  };
  const w = await serve({ 'a.sgy': segyBytes() }, { via });
  await w.type(2, 'cdp', '77');
  await expect.poll(() => w.isEdited(2, 'cdp')).toBe(true);
  for (const socket of sockets) socket.destroy();
  await w.sees(/The connection is lost/);
  await w.page.getByText(/The connection is lost/).waitFor({ state: 'detached' });
  await w.button('Save').click();
  await w.sees(/Saved a\.sgy: 1 trace changed/);
  tunnel.close();
});

it('shows the traces beyond a lost alignment that only scrolling comes upon', async () => {
  const faults = [
    { index: 5100, lost: 400 },
    { index: 5160, gained: 400, fill: 0 },
  ];
  const { bytes } = irregularFile({ traces: 6000, lengths: () => 700, format: 5, faults });
  const { sees, enter, text } = await serve({ 'line.sgy': bytes });
  await enter('Go to trace', 5130);
  await sees('The traces lose their alignment: 2,640 bytes after trace 5100');
  await expect.poll(() => text(5130, 'tracl')).toBe('5131');
});
