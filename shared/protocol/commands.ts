// Every command of the window, once: the menus, the keys and the list of shortcuts are all made from this.

export interface Command {
  label: string;
  menu: 'File' | 'Edit' | 'View' | 'Go' | 'Tools' | 'Help';
  /** In Electron's notation. */
  keys?: string;
  /** Starts a new group in its menu. */
  apart?: true;
  /** Works with no file open. */
  always?: true;
  /** Works in a folder's tab too. */
  folder?: true;
}

// prettier-ignore
const TABLE = {
  open: { menu: 'File', label: 'Open…', keys: 'CmdOrCtrl+O', always: true },
  openFolder: { menu: 'File', label: 'Open folder…', keys: 'CmdOrCtrl+Shift+O', always: true },
  openDemo: { menu: 'File', label: 'Open demo survey', always: true },
  openDemoCube: { menu: 'File', label: 'Open demo 3D cube', always: true },
  openAs: { menu: 'File', label: 'Open as…' },
  save: { menu: 'File', label: 'Save', keys: 'CmdOrCtrl+S', apart: true },
  saveAll: { menu: 'File', label: 'Save all', keys: 'CmdOrCtrl+Alt+S', folder: true },
  saveAs: { menu: 'File', label: 'Save as…', keys: 'CmdOrCtrl+Shift+S' },
  revert: { menu: 'File', label: 'Revert' },
  importTable: { menu: 'File', label: 'Import table…', keys: 'CmdOrCtrl+I', apart: true, folder: true },
  importNavigation: { menu: 'File', label: 'Import navigation…' },
  exportHeaders: { menu: 'File', label: 'Export headers…', keys: 'CmdOrCtrl+E', folder: true },
  exportBatch: { menu: 'File', label: 'Batch export…', keys: 'CmdOrCtrl+Shift+E', always: true },
  exportOutline: { menu: 'File', label: 'Export outlines…', always: true },
  copySubset: { menu: 'File', label: 'Copy subset or convert…' },
  merge: { menu: 'File', label: 'Merge files…', always: true },
  split: { menu: 'File', label: 'Split…' },
  saveImage: { menu: 'File', label: 'Save view as PNG…' },
  close: { menu: 'File', label: 'Close', keys: 'CmdOrCtrl+W', apart: true, folder: true },
  closeAll: { menu: 'File', label: 'Close all', folder: true },
  undo: { menu: 'Edit', label: 'Undo edit', keys: 'CmdOrCtrl+Z' },
  redo: { menu: 'Edit', label: 'Redo edit', keys: 'CmdOrCtrl+Shift+Z' },
  bulkEdit: { menu: 'Edit', label: 'Bulk edit…', keys: 'CmdOrCtrl+B', apart: true, folder: true },
  binGrid: { menu: 'Edit', label: 'Bin grid…' },
  reproject: { menu: 'Edit', label: 'Reproject…', folder: true },
  editText: { menu: 'Edit', label: 'Text header…' },
  editBinary: { menu: 'Edit', label: 'Binary header…' },
  lineBytes: { menu: 'Edit', label: 'Inline and crossline bytes…' },
  customFields: { menu: 'Edit', label: 'Custom fields…' },
  wiggle: { menu: 'View', label: 'Wiggle', keys: '1' },
  area: { menu: 'View', label: 'Variable area', keys: '2' },
  density: { menu: 'View', label: 'Variable density', keys: '3' },
  overlay: { menu: 'View', label: 'Wiggle over density', keys: '4' },
  gainUp: { menu: 'View', label: 'More gain', keys: ']', apart: true },
  gainDown: { menu: 'View', label: 'Less gain', keys: '[' },
  flipPolarity: { menu: 'View', label: 'Flip polarity', keys: 'P' },
  zoomIn: { menu: 'View', label: 'Zoom in', keys: '=', apart: true },
  zoomOut: { menu: 'View', label: 'Zoom out', keys: '-' },
  boxZoom: { menu: 'View', label: 'Box zoom', keys: 'B' },
  fit: { menu: 'View', label: 'Fit', keys: 'F' },
  toggleScaled: { menu: 'View', label: 'Raw or scaled values', keys: 'S', apart: true },
  toggleGraph: { menu: 'View', label: 'Show or hide header graph', keys: 'H' },
  summary: { menu: 'View', label: 'Summary', keys: 'U', apart: true },
  text: { menu: 'View', label: 'Text header', keys: 'E' },
  binary: { menu: 'View', label: 'Binary header' },
  history: { menu: 'View', label: 'History' },
  toggleRight: { menu: 'View', label: 'Show or hide map and trace', keys: 'R' },
  toggleBottom: { menu: 'View', label: 'Show or hide lower pane', keys: 'L' },
  fillWindow: { menu: 'View', label: 'Fill the window with this panel', keys: 'M' },
  sideBySide: { menu: 'View', label: 'Side by side', keys: 'D' },
  toggleTheme: { menu: 'View', label: 'Light or dark theme', apart: true, always: true },
  goToTrace: { menu: 'Go', label: 'Go to trace…', keys: 'CmdOrCtrl+G' },
  find: { menu: 'Go', label: 'Filter or find…', keys: 'CmdOrCtrl+F', folder: true },
  findNext: { menu: 'Go', label: 'Find next', keys: 'F3' },
  findPrevious: { menu: 'Go', label: 'Find previous', keys: 'Shift+F3' },
  toggleGathers: { menu: 'Go', label: 'All traces or gathers', keys: 'G', apart: true },
  inline: { menu: 'Go', label: 'Inline', keys: 'I' },
  crossline: { menu: 'Go', label: 'Crossline', keys: 'X' },
  toggleSlice: { menu: 'Go', label: 'Time slice or traces', keys: 'T' },
  nextGather: { menu: 'Go', label: 'Next gather', keys: '.' },
  previousGather: { menu: 'Go', label: 'Previous gather', keys: ',' },
  nextTab: { menu: 'Go', label: 'Next file', keys: 'Ctrl+Tab', apart: true, folder: true },
  previousTab: { menu: 'Go', label: 'Previous file', keys: 'Ctrl+Shift+Tab', folder: true },
  nextPane: { menu: 'Go', label: 'Next pane', keys: 'F6' },
  previousPane: { menu: 'Go', label: 'Previous pane', keys: 'Shift+F6' },
  check: { menu: 'Tools', label: 'Check file', keys: 'CmdOrCtrl+K', folder: true },
  index: { menu: 'Tools', label: 'Index file' },
  checkBatch: { menu: 'Tools', label: 'Check many files…', always: true },
  compare: { menu: 'Tools', label: 'Compare with…' },
  manual: { menu: 'Help', label: 'Manual', always: true },
  shortcuts: { menu: 'Help', label: 'Keyboard shortcuts', keys: 'F1', always: true },
  about: { menu: 'Help', label: 'About Segysmith', apart: true, always: true },
} as const satisfies Record<string, Command>;

export type CommandId = keyof typeof TABLE;

export const COMMANDS: Record<CommandId, Command> = TABLE;
export const MENUS = ['File', 'Edit', 'View', 'Go', 'Tools', 'Help'] as const;

export function commandsIn(menu: Command['menu']): [CommandId, Command][] {
  return (Object.entries(COMMANDS) as [CommandId, Command][]).filter(([, command]) => command.menu === menu);
}
