import { app, protocol, session } from 'electron';
import { pageHeaders, readPageFile } from '../service/page';

const SCHEME = 'segysmith';
export const PAGE_URL = `${SCHEME}://app/`;

/** Must run before the app is ready. */
export function prepareSecurity(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // No name resolves, so not even Chromium's own services can reach a network.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

export function lockDownSession(): void {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // On Linux and Windows the spell checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.on('will-download', (event) => event.preventDefault());
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !url.startsWith(PAGE_URL) }));
  protocol.handle(SCHEME, async ({ url }) => {
    const file = await readPageFile(new URL(url).pathname);
    return file
      ? new Response(file.body, { headers: { 'Content-Type': file.type, ...pageHeaders() } })
      : new Response('Not found.', { status: 404 });
  });
}
