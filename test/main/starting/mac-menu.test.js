import { expect, it, onTestFinished, vi } from 'vitest';

const Menu = vi.hoisted(() => ({ buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() }));
vi.mock('electron', () => ({ Menu }));

async function editMenuOn(platform) {
  const real = Object.getOwnPropertyDescriptor(process, 'platform');
  onTestFinished(() => void Object.defineProperty(process, 'platform', real));
  Object.defineProperty(process, 'platform', { value: platform });
  vi.resetModules();
  const { installMenu } = await import('../../../main/desktop/menu');
  installMenu({ settings: { recent: [] }, tabs: new Map(), folders: new Map() });
  return Menu.setApplicationMenu.mock.lastCall[0].find(({ label }) => label?.endsWith('Edit')).submenu;
}

it('gives Cmd+Z and Shift+Cmd+Z to the text roles alone on macOS, even with no file open', async () => {
  const items = await editMenuOn('darwin');
  const roles = items.filter(({ role }) => role === 'undo' || role === 'redo');
  expect(roles.map(({ role, enabled = true }) => [role, enabled])).toEqual([
    ['undo', true],
    ['redo', true],
  ]);
  expect(items.filter(({ accelerator }) => accelerator?.endsWith('+Z'))).toEqual([]);
});

it('has no such roles elsewhere, where a text box needs none', async () => {
  expect((await editMenuOn('linux')).flatMap(({ role }) => role ?? [])).toEqual(['cut', 'copy', 'paste']);
});
