import { expandFolders } from '../../segy/find-files';
import type { Workspace } from '../workspace';

/** The files that some chosen files and folders stand for. */
export async function pathsOf({ handles }: Workspace, ids: readonly string[]): Promise<string[]> {
  // The open files start the list, so adding their folder names them again.
  return [
    ...new Set(
      await expandFolders(
        await Promise.all(ids.map(async (id) => (await handles.resolve(id, 'seismic', 'folder')).path)),
      ),
    ),
  ];
}
