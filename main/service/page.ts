// The window's own files, as both the desktop app and the server hand them out.
import path from 'node:path';
import fsp from '../io/fs-promises';
import { builtPath } from '../io/installation';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.woff2': 'font/woff2',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
};

/** `socket` is the one address that the page may connect to, if any. */
export function pageHeaders(socket?: string): Record<string, string> {
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    "img-src 'self'",
    `connect-src ${socket ?? "'none'"}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  return {
    'Content-Security-Policy': policy.join('; '),
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-store',
  };
}

export async function readPageFile(
  urlPath: string,
): Promise<{ body: Uint8Array<ArrayBuffer>; type: string } | undefined> {
  // Plain names only, so that no path can climb out of the folder.
  const name = urlPath === '/' ? 'index.html' : /^\/(assets\/\w[\w.-]*)$/.exec(urlPath)?.[1];
  const type = CONTENT_TYPES[path.extname(name ?? '')];
  const body = name && type ? await fsp.readFile(builtPath(`renderer/${name}`)).catch(() => undefined) : undefined;
  return body && { body, type };
}
