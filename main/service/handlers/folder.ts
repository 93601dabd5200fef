import { counted } from '../../../shared/wording';
import { writeOutput } from '../../io/output-file';
import type { Handlers } from './handler';
import { pathsOf } from './inputs';
import { outputFor } from './outputs';

export const folderHandlers = {
  openFolder: async ({ folder }, workspace) => workspace.openFolder(await workspace.handles.resolve(folder, 'folder')),

  activateFolder({ folder }, workspace) {
    const { handle } = workspace.folder(folder);
    workspace.activeId = folder;
    return workspace.keptTabs.activate(handle.path);
  },

  closeFolder: ({ folder }, workspace) => workspace.closeFolder(folder),

  async readFolder({ folder: id, again }, workspace) {
    const { jobs, prober } = workspace;
    const folder = workspace.folder(id);
    const earlier = jobs.stop(({ file }) => file === id);
    await jobs.run({ title: `List ${folder.handle.name}`, file: id, prober }, async (job) => {
      await earlier;
      folder.forget(again);
      folder.forget([...workspace.tabs.keys()]);
      await folder.read(job, (event) => workspace.emit(event));
    });
  },

  async exportInventory({ files: ids, output }, workspace) {
    const { writeInventory } = await import('../../jobs/inventory/inventory-csv');
    const { handles, settings, jobs, prober } = workspace;
    const files = await Promise.all((await pathsOf(workspace, ids)).map((entry) => handles.confine(entry)));
    const { path, replace, inputs } = await outputFor(workspace, output, 'saveTable');
    const readings = files.map((file) => ({ ...settings.forFile(file), path: file }));
    const unreadable = await jobs.run({ title: `Inventory of ${counted(files.length, 'file')}`, prober }, (job) =>
      writeOutput(path, { replace, inputs: [...inputs, ...files] }, (write) => writeInventory(job, readings, write)),
    );
    return { files: files.length, unreadable: unreadable.length };
  },
} satisfies Partial<Handlers>;
