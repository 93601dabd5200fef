import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { decodeMessage, encodeMessage } from '../../../shared/protocol/wire';
import { startServer } from '../../support/cli.js';
import { scratch } from '../../support/scratch.js';
import { segyBytes, segyFile } from '../../support/segy.js';

const root = scratch();
const [named, secret] = [segyFile({}, 'named.sgy'), segyFile({}, 'secret.sgy')];
let server;
let url;

beforeAll(async () => {
  fs.writeFileSync(`${root}/inside.sgy`, segyBytes());
  fs.symlinkSync(secret, `${root}/link.sgy`);
  fs.symlinkSync(path.dirname(secret), `${root}/door`, 'dir');
  server = await startServer(['serve', named, '--root', root]);
  url = new URL(server.url);
});
afterAll(() => server.stop());

async function get(target, headers) {
  const [response] = await once(http.get({ host: url.hostname, port: url.port, path: target, headers }), 'response');
  return response.resume();
}

async function connect(search = url.search, options = {}) {
  const socket = new WebSocket(`ws://${url.host}/socket${search}`, options);
  await once(socket, 'open');
  socket.on('error', () => undefined);
  const ask = (method, params) =>
    new Promise((resolve) => {
      const i = String(Math.random());
      socket.on('message', (data) => decodeMessage(data).i === i && resolve(decodeMessage(data).r));
      socket.send(encodeMessage({ t: 'q', i, m: 'request', a: [method, params] }));
    });
  return { socket: socket.setMaxListeners(100), ask };
}

it('prints a loopback URL with a long token, and gives the page only for it', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}$/);
  const page = await get(`/${url.search}`);
  expect([page.statusCode, page.headers['content-security-policy']]).toEqual([
    200,
    expect.stringMatching(/^default-src 'none'; script-src 'self';/),
  ]);
  for (const target of ['/', '/?token=', `/${url.search.slice(0, -1)}`, '/index.html'])
    expect((await get(target)).statusCode).toBe(403);
  for (const target of ['/assets/../../main/cli.js', '/assets/..%2f..%2fmain%2fcli.js'])
    expect((await get(target + url.search)).statusCode).toBe(404);
});

it('checks the token, the Host and the Origin, on the page and on the socket', async () => {
  for (const headers of [
    { Host: 'example.test' },
    { Origin: 'http://example.test' },
    { Origin: 'http://127.0.0.1:1' },
  ]) {
    expect((await get(`/${url.search}`, headers)).statusCode).toBe(403);
    await expect(connect(url.search, { headers })).rejects.toThrow('403');
  }
  await expect(connect('?token=wrong')).rejects.toThrow('403');
});

it('confines paths to the root and the files named, symbolic links included', async () => {
  const { ask } = await connect();
  expect((await ask('browse', { folder: '.' })).value).toEqual({
    folder: root,
    cut: false,
    entries: [expect.objectContaining({ name: 'inside.sgy' })],
  });
  for (const entry of [
    secret,
    'link.sgy',
    'door/secret.sgy',
    'door/new/deep.sgy',
    path.relative(root, secret),
    path.join(path.dirname(named), 'beside.sgy'),
    `${root}-twin/a.sgy`,
  ]) {
    for (const purpose of ['seismic', 'saveSeismic'])
      expect((await ask('pick', { purpose, path: entry })).failure.message).toMatch(/outside the folder/);
  }
  for (const folder of ['..', 'door'])
    expect((await ask('browse', { folder })).failure.message).toMatch(/outside the folder/);
  expect((await ask('pick', { purpose: 'seismic', path: named })).value.name).toBe('named.sgy');

  const later = (await ask('pick', { purpose: 'seismic', path: 'later.sgy' })).value;
  fs.symlinkSync(secret, `${root}/later.sgy`);
  expect((await ask('open', { file: later.id })).failure.message).toMatch(/outside the folder/);
  const folder = (await ask('pick', { purpose: 'folder', path: '.' })).value;
  const output = (await ask('pick', { purpose: 'saveTable', path: 'all.csv' })).value;
  const batch = await ask('exportHeaders', {
    files: [folder.id],
    output: output.id,
    form: 'together',
    fields: ['cdp'],
    delimiter: ',',
    selection: { scaled: false },
  });
  expect(batch.value).toMatchObject({ files: 1, rows: 12 });
});

it('uses a handle only for what it was chosen for, and never writes a table over a seismic file', async () => {
  const { ask } = await connect();
  const { id } = (await ask('pick', { purpose: 'seismic', path: 'inside.sgy' })).value;
  expect((await ask('saveImage', { output: id, png: new Uint8Array(3) })).failure.message).toMatch(
    /not chosen for this/,
  );
  expect((await ask('pick', { purpose: 'saveTable', path: 'inside.sgy' })).failure.message).toMatch(
    /would replace a seismic file/,
  );
});

it('refuses requests that the protocol does not allow, and stays up', async () => {
  const { ask } = await connect();
  const file = (await ask('start', {})).value.state.files[0].id;
  const rows = { file, view: 0, start: 0, count: 1, step: 1, fields: ['cdp'], scaled: false };
  for (const [method, params] of [
    ['constructor', {}],
    ['rows', null],
    ['rows', { ...rows, count: 1e9 }],
    ['rows', { ...rows, start: -1 }],
    ['rows', { ...rows, path: secret }],
    ['rows', { ...rows, fields: ['x'.repeat(200)] }],
  ]) {
    expect((await ask(method, params)).failure.kind).toBe('usage');
  }
  for (const [message, code] of [
    [Buffer.from([0xc1]), 1008],
    [encodeMessage({ t: 's' }), 1008],
    [Buffer.alloc((32 << 20) + 1), 1009],
  ]) {
    const { socket } = await connect();
    socket.send(message);
    expect((await once(socket, 'close'))[0]).toBe(code);
  }
  expect((await ask('rows', rows)).value.columns).toEqual([Float64Array.of(1000)]);
});
