// Starts a bundle from its compiled code, which spares the command and each worker thread the parsing.
// It is built alone, as cli.js and as worker.js, and so imports nothing of the project.
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';

type Require = (id: string) => unknown;
type Part = (exports: unknown, require: Require, module: { exports: unknown }, folder: string) => void;

const PARTS = path.join(__dirname, 'parts');
/** scripts/code-cache.mjs fills it, and wraps each part as `load` does. */
const CODE_CACHE = path.join(__dirname, '../code-cache', `${process.arch}-${process.versions.v8}`);
/** A cached file is V8's code and then its CRC-32, which starts from the version so that no other version passes. */
const CACHE_VERSION = 1;
const CHECKSUM_BYTES = 4;

const modules = new Map<string, { exports: unknown }>();

/** V8 does not check the code that it is given, and damaged code can crash it or run wrongly. */
function cachedCode(name: string): Buffer | undefined {
  try {
    const stored = fs.readFileSync(CODE_CACHE + path.sep + name);
    const code = stored.subarray(0, -CHECKSUM_BYTES);
    const { crc32 } = process.getBuiltinModule('node:zlib');
    return crc32(code, CACHE_VERSION) === stored.readUInt32LE(code.length) ? code : undefined;
  } catch {
    // Another runtime than the one that installed Segysmith compiles from the source.
    return undefined;
  }
}

// eslint-disable-next-line @typescript-eslint/no-require-imports
const requireInPart: Require = (id) => (id.startsWith('./') ? load(id.slice(2)) : require(id));

function load(name: string): unknown {
  let module = modules.get(name);
  if (!module) {
    modules.set(name, (module = { exports: {} }));
    const filename = PARTS + path.sep + name;
    const source = `(function (exports, require, module, __dirname) {${fs.readFileSync(filename, 'utf8')}\n})`;
    const part = new vm.Script(source, { filename, cachedData: cachedCode(name) }).runInThisContext() as Part;
    part(module.exports, requireInPart, module, PARTS);
  }
  return module.exports;
}

load(path.basename(__filename));
