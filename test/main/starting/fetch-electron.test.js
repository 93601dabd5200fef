// Electron's own installer runs in a copy of its package, against a mirror and a proxy on loopback.
import { zipSync } from 'fflate';
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { startServer } from '../../support/cli.js';
import { projectRoot, scratch } from '../../support/scratch.js';

const ZIP = zipSync({ electron: new Uint8Array(300_000) }, { level: 0 });

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

const mirrorOf = (status, body = ZIP) =>
  listening(http.createServer((_, reply) => reply.writeHead(status, { 'Content-Length': body.length }).end(body)));

function checkout(mirror) {
  const root = scratch();
  const folder = path.join(root, 'node_modules/electron');
  const own = ['index.js', 'install.js', 'package.json'].map((name) => `node_modules/electron/${name}`);
  for (const entry of ['package.json', 'scripts', ...own])
    fs.cpSync(path.join(projectRoot, entry), path.join(root, entry), { recursive: true });
  const { version } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const checksums = { [`electron-v${version}-linux-x64.zip`]: createHash('sha256').update(ZIP).digest('hex') };
  fs.writeFileSync(path.join(folder, 'checksums.json'), JSON.stringify(checksums));
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/proxy|electron|^npm_/i.test(name))),
    NODE_PATH: path.join(projectRoot, 'node_modules'),
    ELECTRON_MIRROR: mirror,
    ELECTRON_INSTALL_PLATFORM: 'linux',
    ELECTRON_INSTALL_ARCH: 'x64',
    electron_config_cache: scratch(),
  };
  const download = (more) =>
    new Promise((resolve) => {
      const args = [path.join(root, 'scripts/fetch-electron.mjs'), folder];
      execFile(process.execPath, args, { env: { ...env, ...more } }, (error, _, stderr) => resolve({ error, stderr }));
    });
  return { root, folder, env, download };
}

it.each(['HTTP_PROXY', 'npm_config_proxy'])('downloads through the proxy in %s, and shows how far', async (name) => {
  const mirror = new URL(await mirrorOf(200));
  const tunnels = [];
  const proxy = http.createServer().on('connect', ({ url }, client) => {
    tunnels.push(url);
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    const far = net.connect(mirror.port, mirror.hostname);
    client.pipe(far).pipe(client);
    for (const socket of [client, far]) socket.on('error', () => undefined);
  });
  const { folder, download } = checkout(mirror.href);
  const { error, stderr } = await download({ [name]: await listening(proxy) });
  expect(error).toBeNull();
  expect(tunnels).toEqual([mirror.host]);
  expect(stderr).toContain('0.3 of 0.3 MB');
  expect(fs.statSync(path.join(folder, 'dist/electron')).size).toBe(300_000);
});

it('names the cause of a failure, without a stack', async () => {
  const rude = await listening(net.createServer((socket) => socket.once('data', () => socket.end())));
  expect((await checkout(rude).download()).stderr).toMatch(/^Error: 127.* could not be reached: other side closed\s*$/);
  const forged = await mirrorOf(200, Buffer.from('a login page'));
  expect((await checkout(forged).download()).stderr).toMatch(/did not match expected checksum/);
});

it('shows a failed download, and serves the window instead', async () => {
  const { root, env } = checkout(await mirrorOf(404));
  for (const part of ['dist/main', 'dist/renderer'])
    fs.cpSync(path.join(projectRoot, part), path.join(root, part), { recursive: true });
  const server = await startServer([], [process.execPath, path.join(root, 'dist/main/cli.js')], {
    ...env,
    DISPLAY: 'unused',
  });
  onTestFinished(() => server.stop());
  await expect.poll(server.stderr).toMatch(/Response code 404[^]*HTTPS_PROXY[^]*served for a browser/);
});
