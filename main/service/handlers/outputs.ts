import type { ChoicePurpose } from '../../../shared/protocol/request-limits';
import { requireReplaceable } from '../../io/output-file';
import type { Workspace } from '../workspace';

/** Where to write. An output never replaces a file that is open. */
export async function outputFor(
  workspace: Workspace,
  id: string,
  purpose: ChoicePurpose,
): Promise<{ path: string; name: string; replace: boolean; inputs: string[] }> {
  const { path, name, exists } = await workspace.handles.resolve(id, purpose);
  const output = { path, name, replace: exists, inputs: workspace.files().map(({ handle }) => handle.path) };
  await requireReplaceable(path, output);
  return output;
}
