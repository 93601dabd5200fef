// The same service and window as the desktop app's, on loopback, for a browser.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { UserError } from '../../shared/errors';
import { REQUEST_LIMITS } from '../../shared/protocol/request-limits';
import { decodeMessage, encodeMessage } from '../../shared/protocol/wire';
import { errorCode } from '../io/failures';
import { realPathAsync } from '../io/real-path';
import { isFolder } from '../segy/find-files';
import { realPathOf } from '../service/handles';
import { pageHeaders, readPageFile } from '../service/page';
import { connect } from '../service/service';
import { Workspace } from '../service/workspace';
import { hasToken, isOwnSite, urlOf } from './guard';

const PROTOCOL_VIOLATION = 1008;
/** Keeps an idle tunnel open. */
const PING_MS = 20_000;

export interface RunningServer {
  url: string;
  workspace: Workspace;
  close(): Promise<void>;
}

async function servePage(request: http.IncomingMessage, response: http.ServerResponse, token: string): Promise<void> {
  const pathname = urlOf(request)?.pathname ?? '';
  const refuse = (status: number, text: string): void =>
    void response.writeHead(status, { 'Content-Type': 'text/plain', ...pageHeaders() }).end(`${text}\n`);
  if (!isOwnSite(request)) return refuse(403, 'Segysmith answers only to localhost.');
  // Scripts, styles and fonts hold nothing of the user's, and the page cannot add a token to them.
  if (!pathname.startsWith('/assets/') && !hasToken(request, token))
    return refuse(403, 'Use the whole address that "segysmith serve" printed, with its token.');
  const file = request.method === 'GET' ? await readPageFile(pathname) : undefined;
  if (!file) return refuse(404, 'Not found.');

  response.writeHead(200, { 'Content-Type': file.type, ...pageHeaders("'self'") }).end(file.body);
}

function attend(socket: WebSocket, workspace: Workspace): void {
  const connection = connect(workspace, (message) => socket.send(encodeMessage(message)));
  const ping = setInterval(() => socket.ping(), PING_MS);
  socket.on('message', (data: Buffer) => {
    try {
      if (!connection.receive(decodeMessage(data))) socket.close(PROTOCOL_VIOLATION, 'not a request');
    } catch {
      socket.close(PROTOCOL_VIOLATION, 'not a message');
    }
  });
  // The socket closes itself after an error, such as a message past the limit.
  socket.on('error', () => undefined);
  socket.on('close', () => {
    clearInterval(ping);
    connection.close();
  });
}

export async function startServer({
  files,
  root,
  port,
}: {
  files: readonly string[];
  root: string;
  port: number;
}): Promise<RunningServer> {
  if (!(await isFolder(root))) throw new UserError(`${root}: --root must be a folder that exists.`, 'usage');
  const token = randomBytes(24).toString('hex');
  const workspace = new Workspace({
    kind: 'browser',
    root: await realPathAsync(root),
    namedFiles: await Promise.all(files.map(realPathOf)),
  });
  const sockets = new WebSocketServer({ noServer: true, maxPayload: REQUEST_LIMITS.messageBytes });
  const server = http.createServer(
    (request, response) => void servePage(request, response, token).catch(() => response.destroy()),
  );
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => undefined);
    if (!isOwnSite(request) || !hasToken(request, token) || urlOf(request)?.pathname !== '/socket')
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    else sockets.handleUpgrade(request, stream, head, (socket) => attend(socket, workspace));
  });
  const close = async (): Promise<void> => {
    server.close();
    server.closeAllConnections();
    for (const socket of sockets.clients) socket.terminate();
    await workspace.shutDown();
  };
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
    await workspace.openPaths(files);
    void workspace.reopenTabs();
  } catch (error) {
    await close();
    throw errorCode(error) === 'EADDRINUSE'
      ? new UserError(`port ${port} is in use. Choose another, or leave out --port.`)
      : error;
  }
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`, workspace, close };
}
