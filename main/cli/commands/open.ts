import type { Command } from 'commander';
import { usageError } from '../../../shared/errors';
import { nearestName } from '../../../shared/format/field-set';
import fs from '../../io/fs';
import { runDesktopApp } from '../desktop-app';
import { describe } from '../options';
import { about } from '../run';
import { printNote } from '../terminal';
import { serve } from './serve';

export function define(command: Command): void {
  describe(command, 'Open the desktop window (the default command).', 'line7.sgy line8.sgy', 'delivery/')
    .argument('[files...]', 'files, or folders of them')
    .action(async (files: string[]) => {
      const meant =
        files.length > 0 &&
        /^\w+$/.test(files[0]) &&
        !fs.existsSync(files[0]) &&
        nearestName(files[0], command.parent?.commands.map((other) => other.name()) ?? []);
      if (meant) throw usageError(`"${files[0]}" is neither a command nor a file. Did you mean ${meant}?`);
      for (const file of files) await about(file, () => fs.promises.access(file, fs.constants.R_OK));
      const reason = await runDesktopApp(files);
      if (!reason) return;
      printNote(`${reason}, so the same window is being served for a browser.`);
      await serve(files, {});
    });
}
