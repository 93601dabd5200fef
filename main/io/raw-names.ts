// A file's name on Linux is any bytes. Those that are no UTF-8 travel in strings as lone surrogates, as in Python.
import { isUtf8 } from 'node:buffer';

const ESCAPE_BASE = 0xdc00;
const ESCAPED = /([\udc80-\udcff])/u;
const LONGEST_CHARACTER_BYTES = 4;

export function hasRawBytes(name: unknown): name is string {
  return typeof name === 'string' && process.platform !== 'win32' && ESCAPED.test(name);
}

export function nameOfBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let name = '';
  for (let at = 0; at < bytes.length;) {
    let length = 1;
    while (length <= LONGEST_CHARACTER_BYTES && !isUtf8(bytes.subarray(at, at + length))) length++;
    const isText = length <= LONGEST_CHARACTER_BYTES;
    name += isText ? bytes.toString('utf8', at, at + length) : String.fromCharCode(ESCAPE_BASE + bytes[at]);
    at += isText ? length : 1;
  }
  return name;
}

export function bytesOfName(name: string): Buffer {
  return Buffer.concat(
    name.split(ESCAPED).map((part, at) => (at % 2 ? Buffer.of(part.charCodeAt(0) - ESCAPE_BASE) : Buffer.from(part))),
  );
}

/** One of Node's file system modules, with every function taking such names. */
export function takingRawNames<Module extends object>(module: Module): Module {
  const wrapped = new Map<string | symbol, unknown>();
  const wrap = (key: string | symbol): unknown => {
    const member: unknown = Reflect.get(module, key);
    if (key === 'promises') return takingRawNames(member as object);
    if (typeof member !== 'function') return member;
    const paths = /^(rename|link|copyFile)/.test(String(key)) ? 2 : 1;
    return (...args: unknown[]): unknown => {
      for (let at = 0; at < paths; at++) {
        const name = args[at];
        if (hasRawBytes(name)) args[at] = bytesOfName(name);
      }
      return Reflect.apply(Reflect.get(module, key) as () => unknown, module, args);
    };
  };
  return new Proxy(module, { get: (_module, key) => wrapped.get(key) ?? wrapped.set(key, wrap(key)).get(key) });
}
