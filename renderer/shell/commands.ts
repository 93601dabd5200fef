// What each command does. The menus and the keys both come here.
import { tick } from 'svelte';
import { COMMANDS, type CommandId } from '../../shared/protocol/commands';
import BinaryForm from '../editing/BinaryForm.svelte';
import BulkEdit from '../editing/BulkEdit.svelte';
import CheckMany from '../check/CheckMany.svelte';
import Compare from '../check/Compare.svelte';
import CopySubset from '../export/CopySubset.svelte';
import CustomFields from '../files/CustomFields.svelte';
import ExportHeaders from '../export/ExportHeaders.svelte';
import ImportTable from '../import/ImportTable.svelte';
import OpenAs from '../files/OpenAs.svelte';
import { act, FOLDER_ACTIONS, handlesOf, type FolderAction } from '../folder/actions';
import { folderTabs, type FolderTab } from '../folder/folder-tab.svelte';
import GridDialog from '../geometry/GridDialog.svelte';
import NavigationDialog from '../geometry/NavigationDialog.svelte';
import OutlineDialog from '../geometry/OutlineDialog.svelte';
import ReprojectDialog from '../geometry/ReprojectDialog.svelte';
import MergeDialog from '../merge/MergeDialog.svelte';
import SplitDialog from '../merge/SplitDialog.svelte';
import About from '../help/About.svelte';
import Shortcuts from '../help/Shortcuts.svelte';
import TextEditor from '../editing/TextEditor.svelte';
import { paintFigure, pictureAsPng } from '../display/paint';
import { confirmCost, confirmScan } from '../scans/consent';
import { buildIndex } from '../scans/indexing';
import { paintSlice } from '../slice/paint-slice';
import { panes } from '../layout/panes.svelte';
import { toggleSideBySide } from '../layout/side-by-side';
import LineBytes from '../survey/LineBytes.svelte';
import { showLine, showTraces } from '../survey/lines';
import { app } from '../state/app.svelte';
import { dialogs } from '../state/dialogs.svelte';
import {
  choose,
  close,
  closeAll,
  closeFolder,
  openFiles,
  openFolder,
  save,
  saveAll,
  saveAs,
  stemOf,
} from '../files/files';
import { messages } from '../state/messages.svelte';
import type { Tab } from '../state/tab.svelte';

import { typing } from '../state/typing';

const GAIN_STEP_DB = 3;
const ZOOM_STEP = 1.5;

function turnTab(by: number): void {
  const tabs = [...app.folders, ...app.tabs];
  const at = tabs.findIndex(({ id }) => id === (app.activeFolder ?? app.active)?.id);
  app.activeId = tabs.at((at + by) % tabs.length)?.id;
}

async function focus(id: string): Promise<void> {
  if (panes.filling !== 'lower') panes.unfill({ showBottom: true });
  await tick();
  const input = document.getElementById(id) as HTMLInputElement | null;
  input?.focus();
  input?.select();
}

function step({ navigator, slicer }: Tab, by: 1 | -1): unknown {
  return slicer.active ? slicer.step(by) : navigator.stepGather(by);
}

const ACTIONS: Record<CommandId, (tab: Tab) => unknown> = {
  open: async () => openFiles(await choose('seismic')),
  async openFolder() {
    for (const folder of await choose('folder')) await openFolder(folder);
  },
  openDemo: async () => (app.activeId = (await app.ask('openDemo', {})).id),
  openDemoCube: async () => (app.activeId = (await app.ask('openDemo', { cube: true })).id),
  openAs: ({ file }) => dialogs.show(OpenAs, { file, current: file.overrides }),
  save,
  saveAll,
  saveAs,
  async revert({ id, file }) {
    await app.ask('revert', { file: id });
    if (file.pending.length > 0) messages.tell('Reverted to the file on disk. Redo brings the edits back.');
  },
  async importTable(tab) {
    const [table] = await choose('table');
    if (table) await dialogs.show(ImportTable, { tab, table });
  },
  async importNavigation(tab) {
    const chosen = await choose('navigation');
    if (chosen.length > 0) await dialogs.show(NavigationDialog, { tab, chosen });
  },
  exportHeaders: (tab) => dialogs.show(ExportHeaders, { tab, batch: false }),
  exportBatch: () => dialogs.show(ExportHeaders, { tab: app.active, batch: true }),
  exportOutline: () => dialogs.show(OutlineDialog, { tab: app.active }),
  merge: () => dialogs.show(MergeDialog, {}),
  split: (tab) => dialogs.show(SplitDialog, { tab }),
  copySubset: (tab) => dialogs.show(CopySubset, { tab }),
  async saveImage({ display, slicer, file }) {
    const png = await (slicer.active
      ? slicer.figure && pictureAsPng(slicer.figure, paintSlice)
      : display.figure && pictureAsPng(display.figure, paintFigure));
    const [output] = png ? await choose('saveImage', `${stemOf(file.name)}.png`) : [];
    if (!output || !png) return;
    await app.ask('saveImage', { output: output.id, png });
    messages.tell(`Saved ${output.name}.`);
  },
  close: (tab) => close(tab),
  closeAll,
  undo: ({ id, file }) =>
    file.pending.length > 0
      ? app.ask('undo', { file: id })
      : messages.tell('There is no unsaved edit. Saved ones are undone under History.'),
  redo: ({ id }) => app.ask('redo', { file: id }),
  bulkEdit: (tab) => dialogs.show(BulkEdit, { tab }),
  binGrid: (tab) => dialogs.show(GridDialog, { tab }),
  reproject: (tab) => dialogs.show(ReprojectDialog, { tab }),
  editText: (tab) => dialogs.show(TextEditor, { tab }),
  editBinary: (tab) => dialogs.show(BinaryForm, { tab }),
  lineBytes: (tab) => dialogs.show(LineBytes, { tab }),
  customFields: (tab) => dialogs.show(CustomFields, { tab }),
  wiggle: () => app.prefer({ mode: 'wiggle' }),
  area: () => app.prefer({ mode: 'area' }),
  density: () => app.prefer({ mode: 'density' }),
  overlay: () => app.prefer({ mode: 'overlay' }),
  gainUp: ({ display }) => (display.gainDb += GAIN_STEP_DB),
  gainDown: ({ display }) => (display.gainDb -= GAIN_STEP_DB),
  flipPolarity: ({ display }) => (display.flipPolarity = !display.flipPolarity),
  zoomIn: ({ display }) => display.zoom(1 / ZOOM_STEP, 1 / ZOOM_STEP),
  zoomOut: ({ display }) => display.zoom(ZOOM_STEP, ZOOM_STEP),
  boxZoom: ({ display }) => (display.tool = display.tool === 'zoom' ? 'pan' : 'zoom'),
  fit: ({ display }) => display.fit(),
  toggleScaled: () => app.prefer({ scaled: !app.preferences.scaled }),
  toggleGraph: () => app.prefer({ showGraph: !app.preferences.showGraph }),
  summary: () => panes.toggleSide('summary'),
  text: () => panes.toggleSide('text'),
  binary: () => panes.toggleSide('binary'),
  history: () => panes.toggleSide('history'),
  toggleRight: () => panes.unfill({ showRight: !app.preferences.showRight }),
  toggleBottom: () => panes.unfill({ showBottom: !app.preferences.showBottom }),
  fillWindow: () => panes.toggleFill(),
  sideBySide: toggleSideBySide,
  toggleTheme: () => app.prefer({ theme: app.dark ? 'light' : 'dark' }),
  goToTrace: () => focus('go-to-trace'),
  find: () => focus('filter'),
  findNext: ({ navigator }) => navigator.find(false),
  findPrevious: ({ navigator }) => navigator.find(true),
  toggleGathers: (tab) => showTraces(tab, { gathering: !tab.navigator.gathering }),
  inline: (tab) => showLine(tab, 'inline'),
  crossline: (tab) => showLine(tab, 'crossline'),
  toggleSlice: ({ slicer }) => (slicer.active ? (slicer.active = false) : slicer.open()),
  nextGather: (tab) => step(tab, 1),
  previousGather: (tab) => step(tab, -1),
  nextTab: () => turnTab(1),
  previousTab: () => turnTab(-1),
  nextPane: () => panes.turn(1),
  previousPane: () => panes.turn(-1),
  async check(tab) {
    await confirmScan(tab, 'Checking', { reads: 'file' });
    const { revision } = tab.file;
    panes.showLower(tab, 'Check');
    tab.check = { report: await app.ask('check', { file: tab.id }), revision };
  },
  async index(tab) {
    await confirmScan(tab, 'This', { reads: tab.file.complete ? 'index' : 'file' });
    await buildIndex(tab);
  },
  checkBatch: () => dialogs.show(CheckMany, {}),
  async compare(tab) {
    const [other] = await choose('seismic');
    if (!other) return;
    await confirmCost(
      app,
      'Comparing',
      await app.ask('costOfFiles', { files: [tab.id, other.id], headersOnly: false }),
    );
    await dialogs.show(Compare, { tab, other });
  },
  manual: async () => dialogs.show((await import('../help/Manual.svelte')).default, {}),
  shortcuts: () => dialogs.show(Shortcuts, {}),
  about: () => dialogs.show(About, {}),
};

/** While a folder is in front. What one file's command does, these do to the files that are selected. */
const IN_FOLDER: Partial<Record<CommandId, (folder: FolderTab) => unknown>> = {
  saveAll,
  importTable: (folder) => act(folder, FOLDER_ACTIONS.import),
  exportHeaders: (folder) => act(folder, FOLDER_ACTIONS.headers),
  close: ({ handle }) => closeFolder(handle),
  closeAll,
  bulkEdit: (folder) => act(folder, FOLDER_ACTIONS.edit),
  reproject: (folder) => act(folder, FOLDER_ACTIONS.reproject),
  find: () => document.getElementById('folder-filter')?.focus(),
  nextTab: () => turnTab(1),
  previousTab: () => turnTab(-1),
  check: (folder) => act(folder, FOLDER_ACTIONS.check),
};

/** These ask for files themselves, but start with a folder's selection if it has one. */
const ON_SELECTION: Partial<Record<CommandId, FolderAction>> = {
  exportBatch: FOLDER_ACTIONS.headers,
  exportOutline: FOLDER_ACTIONS.outlines,
  merge: FOLDER_ACTIONS.merge,
  checkBatch: FOLDER_ACTIONS.check,
};

function run(command: CommandId): unknown {
  const folder = app.activeFolder && folderTabs.of(app.activeFolder);
  if (folder && !COMMANDS[command].always) return IN_FOLDER[command]?.(folder);
  const onSelection = ON_SELECTION[command];
  if (folder && onSelection && folder.chosen.length > 0) return onSelection.run(handlesOf(folder), folder);
  // A command that is always available takes no tab.
  return ACTIONS[command](app.active as Tab);
}

export function isAvailable(command: CommandId): boolean {
  const { always, folder = false } = COMMANDS[command];
  return always ?? (app.activeFolder ? folder : app.active !== undefined);
}

export function perform(command: CommandId): void {
  if (isAvailable(command) && dialogs.shown.length === 0)
    void messages.attempt(async () => (await typing.settle()) && run(command));
}
