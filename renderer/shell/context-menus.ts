// The right-click menus of the picture and the tabs.
import { COMMANDS, type CommandId } from '../../shared/protocol/commands';
import type { Handle } from '../../shared/protocol/protocol';
import { app } from '../state/app.svelte';
import type { Tab } from '../state/tab.svelte';
import { lineFields } from '../survey/lines';
import { showContextMenu, type MenuItem } from '../widgets/context-menu';
import { perform } from './commands';
import { keysLabel } from './keys';

function itemsOf(...commands: CommandId[]): MenuItem[] {
  return commands.map((command, at) => {
    const { label, keys } = COMMANDS[command];
    return { label, keys: keysLabel(keys), apart: at === 0, action: () => perform(command) };
  });
}

function show(event: MouseEvent, label: string, [first, ...rest]: MenuItem[]): void {
  showContextMenu(event, label, [{ ...first, apart: false }, ...rest]);
}

export function showPictureMenu(event: MouseEvent, tab: Tab): void {
  const { display, navigator, slicer } = tab;
  const at = slicer.active ? undefined : display.pointer;
  if (at) navigator.select(at.position);
  const sliceHere = async (): Promise<void> => {
    await slicer.open();
    if (at) slicer.goTo(at.timeMs);
  };
  const items = [
    ...(lineFields(tab) ? itemsOf('inline', 'crossline') : []),
    ...(lineFields(tab) && at ? [{ label: 'Slice at this time', action: sliceHere }] : []),
    ...(slicer.active ? [] : itemsOf('fit', 'boxZoom', 'toggleGraph')),
    ...itemsOf('fillWindow', 'sideBySide', 'saveImage'),
  ];
  show(event, 'Picture', items);
}

export function showFolderTabMenu(event: MouseEvent, folder: Handle): void {
  app.activeId = folder.id;
  show(event, folder.name, itemsOf('close', 'closeAll'));
}

export function showTabMenu(event: MouseEvent, tab: Tab): void {
  app.activeId = tab.id;
  show(event, tab.file.name, [...itemsOf('save', 'saveAs', 'saveAll', 'revert'), ...itemsOf('close', 'closeAll')]);
}
