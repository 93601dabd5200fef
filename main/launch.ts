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

const modules = new Map<string, { exports: unknown }>();

function cachedCode(name: string): Buffer | undefined {
  try {
    return fs.readFileSync(path.join(CODE_CACHE, name));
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
    const filename = path.join(PARTS, name);
    const source = `(function (exports, require, module, __dirname) {${fs.readFileSync(filename, 'utf8')}\n})`;
    const part = new vm.Script(source, { filename, cachedData: cachedCode(name) }).runInThisContext() as Part;
    part(module.exports, requireInPart, module, PARTS);
  }
  return module.exports;
}

load(path.basename(__filename));
