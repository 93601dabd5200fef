import type { Answer, Method, Request } from '../../../shared/protocol/protocol';
import type { Workspace } from '../workspace';

export type Handlers = { [M in Method]: (request: Request<M>, workspace: Workspace) => Answer<M> | Promise<Answer<M>> };
