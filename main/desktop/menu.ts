import { Menu, type MenuItemConstructorOptions } from 'electron';
import { commandsIn, MENUS } from '../../shared/protocol/commands';
import type { Workspace } from '../service/workspace';

const IS_MAC = process.platform === 'darwin';
/**
 * On macOS a text box undoes only through these roles. The page sees Cmd+Z first, and outside a text box takes it for
 * the edits, so that it never gets here.
 */
const TEXT_UNDO: MenuItemConstructorOptions[] = [
  { role: 'undo', label: 'Undo typing' },
  { role: 'redo', label: 'Redo typing' },
];

function itemsOf(menu: (typeof MENUS)[number], workspace: Workspace): MenuItemConstructorOptions[] {
  return commandsIn(menu).flatMap(([command, { label, keys, apart, always, folder }]): MenuItemConstructorOptions[] => [
    ...(apart ? [{ type: 'separator' } as const] : []),
    {
      id: command,
      label,
      enabled: always ?? (workspace.tabs.size > 0 || (folder === true && workspace.folders.size > 0)),
      // The page handles the keys, since it knows when the user is typing. macOS would take them regardless.
      accelerator:
        IS_MAC && (!keys?.includes('CmdOrCtrl') || command === 'undo' || command === 'redo') ? undefined : keys,
      registerAccelerator: false,
      click: () => workspace.emit({ kind: 'command', command }),
    },
  ]);
}

export function installMenu(workspace: Workspace): void {
  const recent = workspace.settings.recent.map((path) => ({
    label: path.replaceAll('&', '&&'),
    click: () => void workspace.openPaths([path]),
  }));
  const menus = MENUS.map((menu): MenuItemConstructorOptions => {
    const submenu = itemsOf(menu, workspace);
    if (menu === 'File')
      submenu.splice(2, 0, { id: 'recent', label: 'Open recent', enabled: recent.length > 0, submenu: recent });
    if (menu === 'File' && !IS_MAC) submenu.push({ role: 'quit' });
    if (menu === 'Edit')
      submenu.push(
        { type: 'separator' },
        ...(IS_MAC ? TEXT_UNDO : []),
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        ...(IS_MAC ? [{ role: 'selectAll' } as const] : []),
      );
    if (menu === 'View') submenu.push({ type: 'separator' }, { role: 'togglefullscreen' });
    return { label: IS_MAC ? menu : `&${menu}`, submenu };
  });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(IS_MAC ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }] : menus),
  );
}
