// Messages as bytes, for the browser's socket. Electron's IPC carries typed arrays by itself.
import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

const codec = new ExtensionCodec();

[Float32Array, Float64Array, Uint16Array].forEach((Kind, type) =>
  codec.register({
    type,
    encode: (value) =>
      value instanceof Kind ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // Copied, since the bytes need not be aligned inside the message.
    decode: (bytes) => new Kind(new Uint8Array(bytes).buffer),
  }),
);

export function encodeMessage(message: unknown): Uint8Array<ArrayBuffer> {
  return encode(message, { extensionCodec: codec, ignoreUndefined: true });
}

export function decodeMessage(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec: codec, maxArrayLength: 1 << 20, maxMapLength: 1 << 10 });
}
