// The channel to the service: Electron's IPC in the desktop app, a socket in a browser.
import { createBirpc } from 'birpc';
import { unwrap, UserError, type Outcome } from '../../shared/errors';
import type {
  Answer,
  DesktopBridge,
  Method,
  Request,
  ServiceEnd,
  ServiceEvent,
  WindowEnd,
} from '../../shared/protocol/protocol';
import { decodeMessage, encodeMessage } from '../../shared/protocol/wire';

const RETRY_MS = 1000;

export const desktop = (window as { segysmith?: DesktopBridge<File> }).segysmith;

export interface ConnectionListener {
  event(event: ServiceEvent): void;
  /** Called on every connection, the first included. */
  opened(): void;
  lost(): void;
}

export type Ask = <M extends Method>(method: M, params: Request<M>) => Promise<Answer<M>>;

function lostError(): UserError {
  return new UserError(
    'The connection to Segysmith was lost. Unsaved edits are kept there; check the last one when it is back.',
  );
}

export function openConnection(listener: ConnectionListener): Ask {
  let deliver: (message: unknown) => void = () => undefined;
  let socket: WebSocket | undefined;
  const post = (message: unknown): void => {
    if (desktop) desktop.send(message);
    else if (socket?.readyState === WebSocket.OPEN) socket.send(encodeMessage(message));
    else throw lostError();
  };
  const service = createBirpc<ServiceEnd, WindowEnd>(
    { event: listener.event },
    { post, on: (receiver) => (deliver = receiver), timeout: -1 },
  );

  const dial = (): void => {
    socket = new WebSocket(`ws://${location.host}/socket${location.search}`);
    socket.binaryType = 'arraybuffer';
    socket.onopen = listener.opened;
    socket.onmessage = ({ data }) => deliver(decodeMessage(new Uint8Array(data as ArrayBuffer)));
    socket.onclose = () => {
      void Promise.all(service.$rejectPendingCalls(({ reject }) => reject(lostError())));
      listener.lost();
      setTimeout(dial, RETRY_MS);
    };
  };
  if (desktop) {
    desktop.receive((message) => deliver(message));
    queueMicrotask(listener.opened);
  } else {
    dial();
  }
  return async (method, params) => unwrap((await service.request(method, params)) as Outcome<never>);
}
