// The one surface that the window calls.
import { createBirpc } from 'birpc';
import * as v from 'valibot';
import { UserError, type Outcome } from '../../shared/errors';
import type { Method, ServiceEnd, ServiceEvent, WindowEnd } from '../../shared/protocol/protocol';
import { REQUESTS } from '../../shared/protocol/requests';
import { outcomeOf } from '../io/failures';
import { bytesHandlers } from './handlers/bytes';
import { editingHandlers } from './handlers/editing';
import { fileHandlers } from './handlers/files';
import type { Handlers } from './handlers/handler';
import { importingHandlers } from './handlers/importing';
import { mapHandlers } from './handlers/map';
import { batchEditHandlers } from './handlers/batch-editing';
import { folderHandlers } from './handlers/folder';
import { mergeHandlers } from './handlers/merge';
import { navigationHandlers } from './handlers/navigation';
import { outlineHandlers } from './handlers/outline';
import { reprojectHandlers } from './handlers/reproject';
import { sessionHandlers } from './handlers/session';
import { surveyingHandlers } from './handlers/surveying';
import { viewingHandlers } from './handlers/viewing';
import { wholeFileHandlers } from './handlers/whole-file';
import { restarting } from './restarting';
import type { Workspace } from './workspace';

const HANDLERS: Handlers = {
  ...sessionHandlers,
  ...fileHandlers,
  ...bytesHandlers,
  ...mapHandlers,
  ...viewingHandlers,
  ...surveyingHandlers,
  ...editingHandlers,
  ...importingHandlers,
  ...navigationHandlers,
  ...reprojectHandlers,
  ...outlineHandlers,
  ...wholeFileHandlers,
  ...mergeHandlers,
  ...folderHandlers,
  ...batchEditHandlers,
};

/** The only message that a window may send: a call of `request`. */
const envelope = v.object({
  t: v.literal('q'),
  i: v.pipe(v.string(), v.maxLength(64)),
  m: v.literal('request'),
  a: v.strictTuple([v.pipe(v.string(), v.maxLength(64)), v.unknown()]),
});

export function handleRequest(workspace: Workspace, method: string, params: unknown): Promise<Outcome<unknown>> {
  return outcomeOf(() => {
    if (!Object.hasOwn(REQUESTS, method)) throw new UserError(`there is no request called "${method}".`, 'usage');
    const parsed = v.safeParse(REQUESTS[method as Method], params, { abortEarly: true });
    if (!parsed.success)
      throw new UserError(
        `the request was refused: ${v.getDotPath(parsed.issues[0]) ?? method}: ${parsed.issues[0].message.slice(0, 200)}`,
        'usage',
      );
    return restarting<unknown>(workspace, parsed.output, () =>
      HANDLERS[method as Method](parsed.output as never, workspace),
    );
  });
}

export interface Connection {
  /** False for a message that is not a request at all, which is dropped. */
  receive(message: unknown): boolean;
  close(): void;
}

export function connect(workspace: Workspace, post: (message: unknown) => void): Connection {
  let deliver: (message: unknown) => void = () => undefined;
  let open = true;
  const service: ServiceEnd = { request: (method, params) => handleRequest(workspace, method, params) };
  const window = createBirpc<WindowEnd, ServiceEnd>(service, {
    post: (message) => open && post(message),
    on: (listener) => (deliver = listener),
    eventNames: ['event'],
  });
  const listener = (event: ServiceEvent): void => void window.event(event);
  workspace.listeners.add(listener);
  return {
    receive(message) {
      const parsed = v.safeParse(envelope, message);
      if (parsed.success) deliver(parsed.output);
      return parsed.success;
    },
    close() {
      open = false;
      workspace.listeners.delete(listener);
    },
  };
}
