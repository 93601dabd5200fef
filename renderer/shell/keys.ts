import { COMMANDS, type CommandId } from '../../shared/protocol/commands';

const IS_MAC = /Mac/.test(navigator.platform);
const ALTERNATIVES: Record<string, CommandId> = {
  '+': 'zoomIn',
  'CmdOrCtrl+Y': 'redo',
  'CmdOrCtrl+Tab': 'nextTab',
  'CmdOrCtrl+Shift+Tab': 'previousTab',
  // A browser keeps Ctrl+Tab for itself.
  'Alt+PageDown': 'nextTab',
  'Alt+PageUp': 'previousTab',
};

export function keysLabel(keys: string | undefined): string {
  return keys?.replace('CmdOrCtrl', IS_MAC ? 'Cmd' : 'Ctrl') ?? '';
}

export function tooltip(command: CommandId): string {
  const { label, keys } = COMMANDS[command];
  return label.replace('…', '') + (keys ? ` (${keysLabel(keys)})` : '');
}

function keysOf(event: KeyboardEvent): string {
  const { key } = event;
  // A sign may take Shift or AltGr to type, depending on the keyboard.
  const isSign = key.length === 1 && !/[a-z]/i.test(key);
  if (isSign && (event.getModifierState('AltGraph') || !(event.ctrlKey || event.metaKey))) return key;
  return [
    (event.ctrlKey || event.metaKey) && 'CmdOrCtrl',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
    key.length === 1 ? key.toUpperCase() : key,
  ]
    .filter(Boolean)
    .join('+');
}

/** The command for a key press, unless the key belongs to the control that has the focus. */
export function commandFor(event: KeyboardEvent): CommandId | undefined {
  const keys = keysOf(event);
  const command = ALTERNATIVES[keys] ?? (Object.keys(COMMANDS) as CommandId[]).find((id) => COMMANDS[id].keys === keys);
  // A list keeps the focus after a choice, and has no use for the signs that step and change the gain.
  const typing =
    event.target instanceof HTMLSelectElement
      ? !/^\W$/.test(keys)
      : event.target instanceof Element &&
        event.target.matches('textarea, input:not([type=checkbox], [type=range], [type=radio])');
  return event.defaultPrevented || (typing && (keys.length === 1 || command === 'undo' || command === 'redo'))
    ? undefined
    : command;
}
