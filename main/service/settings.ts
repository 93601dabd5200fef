import fsp from 'node:fs/promises';
import path from 'node:path';
import * as v from 'valibot';
import { messageOf } from '../../shared/errors';
import { preferencesSchema, type Preferences } from '../../shared/protocol/preferences';
import { STORED_FILE_SETTINGS } from '../../shared/protocol/requests';
import { readStored, writeStored } from '../io/stored-json';
import { userFolder } from '../io/user-folders';

const SETTINGS_VERSION = 1;
const RECENT_FILES = 10;

export type FileSettings = v.InferOutput<typeof STORED_FILE_SETTINGS>;

const storedSchema = v.looseObject({
  preferences: v.fallback(v.looseObject({}), {}),
  recent: v.fallback(v.array(v.string()), []),
  files: v.fallback(v.record(v.string(), v.unknown()), {}),
});

type Stored = v.InferOutput<typeof storedSchema>;

/** The window's settings, the recent files, and how each file is to be read. */
export class Settings {
  private readonly filePath = userFolder('config', 'settings.json');
  private stored: Stored = v.parse(storedSchema, {});
  private queue = this.read().catch(this.report);

  settled(): Promise<void> {
    return this.queue;
  }

  get preferences(): Preferences {
    return v.parse(preferencesSchema, this.stored.preferences);
  }

  get recent(): readonly string[] {
    return this.stored.recent;
  }

  forFile(filePath: string): FileSettings {
    const parsed = v.safeParse(STORED_FILE_SETTINGS, this.stored.files[filePath]);
    return parsed.success ? parsed.output : { overrides: {}, definitions: [] };
  }

  setPreferences(preferences: Preferences): Promise<void> {
    return this.update((stored) => Object.assign(stored.preferences, preferences));
  }

  remember(filePath: string, settings: FileSettings): Promise<void> {
    return this.update((stored) => {
      stored.recent = [filePath, ...stored.recent.filter((other) => other !== filePath)].slice(0, RECENT_FILES);
      if (settings.definitions.length > 0 || Object.values(settings.overrides).some((value) => value !== undefined))
        stored.files[filePath] = settings;
      else delete stored.files[filePath];
    });
  }

  private async read(): Promise<void> {
    this.stored = v.parse(storedSchema, (await readStored(this.filePath, SETTINGS_VERSION)) ?? {});
  }

  /** Reads afresh first, so that another Segysmith's changes stay. A file that cannot be read is never written over. */
  private update(change: (stored: Stored) => unknown): Promise<void> {
    const write = async (): Promise<void> => {
      await this.read().finally(() => change(this.stored));
      await fsp.mkdir(path.dirname(this.filePath), { recursive: true });
      await writeStored(this.filePath, SETTINGS_VERSION, this.stored);
    };
    return (this.queue = this.queue.then(write).catch(this.report));
  }

  private report(this: void, error: unknown): void {
    process.stderr.write(`warning: settings are not being kept: ${messageOf(error)}\n`);
  }
}
