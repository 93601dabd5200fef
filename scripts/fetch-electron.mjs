// Runs the installer of the electron package in the given folder. Left alone, that ignores a proxy, shows nothing
// for 30 seconds, and reports every network fault as "fetch failed".
import { createRequire } from 'node:module';
import path from 'node:path';

const { env, stderr } = process;
const REDRAW_MS = stderr.isTTY ? 200 : 5000;

function useProxy() {
  env.ELECTRON_GET_USE_PROXY = '1';
  // Under "npm start", the proxy that npm is set up with serves where the environment names none.
  const fromNpm = {
    https_proxy: env.npm_config_https_proxy || env.npm_config_proxy,
    http_proxy: env.npm_config_proxy,
    no_proxy: env.npm_config_noproxy?.replace(/\s+/g, ','),
  };
  for (const [name, value] of Object.entries(fromNpm))
    if (value && !env[name] && !env[name.toUpperCase()]) env[name] = value;
}

function progressMeter(totalBytes) {
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
  let received = 0;
  let drawnAt = 0;
  const draw = () => {
    const text = `${megabytes(received)}${totalBytes ? ` of ${megabytes(totalBytes)}` : ''} MB`;
    // The cursor is left at the start of the line, so that an error overwrites it.
    stderr.write(stderr.isTTY ? `${text}\r` : `${text}\n`);
    drawnAt = Date.now();
  };
  return new TransformStream({
    transform(chunk, controller) {
      received += chunk.length;
      if (Date.now() - drawnAt >= REDRAW_MS) draw();
      controller.enqueue(chunk);
    },
    flush() {
      draw();
      if (stderr.isTTY) stderr.write('\n');
    },
  });
}

const causeOf = (error) => (error.cause instanceof Error ? causeOf(error.cause) : error.message || error.code);

const plainFetch = fetch;
globalThis.fetch = async (url, options) => {
  const response = await plainFetch(url, options).catch((error) => {
    throw new Error(`${new URL(url).host} could not be reached: ${causeOf(error)}`);
  });
  if (!response.ok || !response.body) return response;
  const meter = progressMeter(Number(response.headers.get('content-length')));
  return new Response(response.body.pipeThrough(meter), { headers: response.headers });
};

useProxy();
env.ELECTRON_GET_NO_PROGRESS = '1';
// The installer prints a failure's stack, of which only the first line helps a user.
Error.stackTraceLimit = 0;
createRequire(import.meta.url)(path.resolve(process.argv[2], 'install.js'));
