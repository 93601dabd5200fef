// Compiles the bundles for this Node, for main/launch.ts to start from. The result is optional.
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import vm from 'node:vm';
import zlib from 'node:zlib';

/** As in main/launch.ts, which describes the format. */
const CACHE_VERSION = 1;

export function removeCodeCache(root) {
  fs.rmSync(path.join(root, 'dist/code-cache'), { recursive: true, force: true });
}

export function writeCodeCache(root) {
  const parts = path.join(root, 'dist/main/parts');
  // A checkout is installed before it is built.
  if (!fs.existsSync(parts)) return;
  const folder = path.join(root, 'dist/code-cache', `${process.arch}-${process.versions.v8}`);
  fs.mkdirSync(folder, { recursive: true });
  for (const name of fs.readdirSync(parts)) {
    const source = `(function (exports, require, module, __dirname) {${fs.readFileSync(path.join(parts, name), 'utf8')}\n})`;
    // Every function is compiled now. The flag is put back first, because V8 refuses code cached under other flags.
    v8.setFlagsFromString('--no-lazy');
    const script = new vm.Script(source);
    v8.setFlagsFromString('--lazy');
    const code = script.createCachedData();
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32LE(zlib.crc32(code, CACHE_VERSION));
    fs.writeFileSync(path.join(folder, name), Buffer.concat([code, checksum]));
  }
}
