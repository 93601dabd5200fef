import type { Crs } from '../../shared/geo/crs';
import type { CrsChoice } from '../../shared/protocol/reproject';
import type { Workspace } from './workspace';

/** What the window's picker gave. A text is never taken for a path, since the window may name only granted files. */
export async function chosenCrs(workspace: Workspace, choice: CrsChoice): Promise<Crs> {
  const given = 'text' in choice ? choice : { path: (await workspace.handles.resolve(choice.prj, 'projection')).path };
  return workspace.prober.run('reproject.resolve', given);
}
