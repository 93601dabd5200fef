import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port, since an SSH tunnel may use another at its near end. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/;

export function urlOf(request: IncomingMessage): URL | undefined {
  return request.url?.startsWith('/') && !/^\/[/\\]/.test(request.url)
    ? new URL(request.url, 'http://localhost')
    : undefined;
}

/** Turns away other sites' pages, and names that were rebound to this machine. */
export function isOwnSite({ headers: { host, origin } }: IncomingMessage): boolean {
  return LOOPBACK_HOST.test(host ?? '') && (origin === undefined || origin === `http://${host}`);
}

export function hasToken(request: IncomingMessage, token: string): boolean {
  // Digests have one length, so the comparison takes the same time whatever was sent.
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(urlOf(request)?.searchParams.get('token') ?? ''), digest(token));
}
