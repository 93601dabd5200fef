// Ubuntu 24.04 gives user namespaces, which Chromium's sandbox needs, only to programs with an AppArmor profile.
import fs from '../io/fs';
import { realPathSync } from '../io/real-path';

const RESTRICTION = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns';
const PROFILE = '/etc/apparmor.d/segysmith-electron';

function isOn(setting: string): boolean {
  try {
    return fs.readFileSync(setting, 'utf8').trim() === '1';
  } catch {
    return false;
  }
}

/** What to tell a user whose Electron did not start, if this system has the restriction. */
export function sandboxRemedy(program: string, setting = RESTRICTION): string | undefined {
  if (!isOn(setting)) return undefined;
  const cause = "AppArmor restricts user namespaces on this system, which stops Electron's sandbox.";
  // An AppImage is mounted at a new path each time, which no profile can name.
  if (process.env.APPIMAGE && process.env.APPDIR && program.startsWith(process.env.APPDIR))
    return `${cause} Install the deb package, which brings a profile that allows them.`;
  // AppArmor matches the real path, and reads it as a pattern.
  const pattern = realPathSync(program).replace(/[\\"*?[\]{}^]/g, '\\$&');
  const profile = `abi <abi/4.0>, profile segysmith-electron "${pattern}" flags=(unconfined) { userns, }`;
  return [
    `${cause} To allow them for this program alone, run this once and start again:`,
    `  printf '%s\\n' '${profile.replaceAll("'", "'\\''")}' | sudo tee ${PROFILE}`,
    `  sudo apparmor_parser --replace ${PROFILE}`,
  ].join('\n');
}
