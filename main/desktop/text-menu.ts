import { Menu, type BrowserWindow } from 'electron';

/** Electron has no right-click menu of its own. The page shows its menus itself, and this event is then not sent. */
export function offerTextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, selectionText, editFlags, x, y }) => {
    if (!isEditable && selectionText === '') return;
    const copy = { role: 'copy', enabled: editFlags.canCopy } as const;
    Menu.buildFromTemplate(
      isEditable
        ? [
            { role: 'cut', enabled: editFlags.canCut },
            copy,
            { role: 'paste', enabled: editFlags.canPaste },
            { type: 'separator' },
            { role: 'selectAll', enabled: editFlags.canSelectAll },
          ]
        : [copy],
    ).popup({ window, x, y });
  });
}
