// A request that meets a break in a file's chain of headers: the tab finds its traces anew, and the request starts again.
import { isFailure, UserError } from '../../shared/errors';
import type { Workspace } from './workspace';

const MOST_RESTARTS = 2;

interface Naming {
  view?: unknown;
  part?: unknown;
  selection?: { part?: unknown };
  edit?: { ranges?: unknown; traces?: unknown };
}

export async function restarting<T>(workspace: Workspace, request: unknown, work: () => T | Promise<T>): Promise<T> {
  for (let restarts = 0; ; restarts++) {
    const sources = new Map(workspace.files().map((file) => [file, file.source]));
    try {
      return await work();
    } catch (error) {
      const place = isFailure(error, 'broken-chain') ? error.place : undefined;
      const [file, source] = [...sources].find(([, { path }]) => path === place?.path) ?? [];
      if (!place || !file || !source || restarts > MOST_RESTARTS) throw error;
      await file.mend(source, place.byteOffset, restarts === MOST_RESTARTS);
      const { view, part, selection, edit } = request as Naming;
      // The window asks again for what it shows, since the file's revision has risen.
      if (view !== undefined) throw new UserError('the traces are being found anew.', 'cancelled');
      if (part ?? selection?.part ?? edit?.ranges ?? edit?.traces)
        throw new UserError(
          'the traces here were not where they seemed to be, and are numbered anew. Choose them again.',
        );
      await file.allFound();
    }
  }
}
