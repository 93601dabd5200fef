import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { sandboxRemedy } from '../../../main/cli/apparmor';
import { scratch, scratchFile } from '../../support/scratch.js';

const program = scratchFile("ann's [1] electron", '');
const setting = (value) => scratchFile('setting', `${value}\n`);

it('says nothing on a system without the restriction', () => {
  expect([sandboxRemedy(program, setting(0)), sandboxRemedy(program, scratch('absent'))]).toEqual([
    undefined,
    undefined,
  ]);
});

it('gives a profile for this program alone, quoted for AppArmor and the shell', () => {
  const remedy = sandboxRemedy(program, setting(1));
  expect(remedy).toContain(
    String.raw`ann'\''s \[1\] electron" flags=(unconfined) { userns, }' | sudo tee /etc/apparmor.d/`,
  );
  expect(remedy).toContain('sudo apparmor_parser --replace');
});

it('sends the user of an AppImage to the deb', () => {
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv('APPIMAGE', 'Segysmith.AppImage').stubEnv('APPDIR', path.dirname(program));
  expect(sandboxRemedy(program, setting(1))).toMatch(/Install the deb/);
});
