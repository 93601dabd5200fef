// The pointer and the keys in a folder's table.
import type { HTMLAttributes } from 'svelte/elements';
import { messages } from '../state/messages.svelte';
import { showContextMenu, showMenuAt } from '../widgets/context-menu';
import { act, FOLDER_ACTIONS, menuOf } from './actions';
import type { FolderTab } from './folder-tab.svelte';
import { clicked, only, pressed } from './selection';

const MENU_LABEL = 'Selected files';

export function openChosen(folder: FolderTab): void {
  void messages.attempt(() => act(folder, FOLDER_ACTIONS.open));
}

/** A right-click on a file that is not selected selects it alone. */
export function showFileMenu(event: MouseEvent, folder: FolderTab, id: string | undefined): void {
  if (id !== undefined && !folder.selection.ids.has(id)) folder.selection = only(id);
  showContextMenu(event, MENU_LABEL, menuOf(folder));
}

export function rowInput(folder: FolderTab, id: string): HTMLAttributes<HTMLElement> {
  return {
    onclick: (event) => (folder.selection = clicked(folder.selection, folder.order, id, event)),
    ondblclick: ({ ctrlKey, metaKey, shiftKey }) => ctrlKey || metaKey || shiftKey || openChosen(folder),
    oncontextmenu: (event) => showFileMenu(event, folder, id),
  };
}

export function tableInput(folder: FolderTab, pageRows: () => number): HTMLAttributes<HTMLElement> {
  return {
    onkeydown(event) {
      const { key, target, currentTarget: grid } = event;
      // A heading keeps the keys that press it.
      if (event.altKey || (target !== grid && (key === 'Enter' || key === ' '))) return;
      const selection = pressed(folder.selection, folder.order, event, pageRows());
      if (selection) {
        folder.selection = selection;
        grid.focus();
      } else if (key === 'Enter') openChosen(folder);
      else if (key === 'ContextMenu' || (key === 'F10' && event.shiftKey))
        showMenuAt((grid.querySelector('.current > *') ?? grid).getBoundingClientRect(), MENU_LABEL, menuOf(folder));
      else return;
      // Escape also dismisses the window's messages.
      if (key !== 'Escape') event.preventDefault();
    },
  };
}
