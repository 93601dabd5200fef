import path from 'node:path';
import * as v from 'valibot';
import { messageOf } from '../../shared/errors';
import { placeSchema, type Place } from '../../shared/protocol/place';
import { preferencesSchema, type Preferences } from '../../shared/protocol/preferences';
import { STORED_FILE_SETTINGS } from '../../shared/protocol/requests';
import fsp from '../io/fs-promises';
import { formerKeys } from '../io/real-path';
import { readStored, writeStored } from '../io/stored-json';
import { userFolder } from '../io/user-folders';

const SETTINGS_VERSION = 1;
const RECENT_FILES = 10;
const KEPT_PLACES = 200;

export type FileSettings = v.InferOutput<typeof STORED_FILE_SETTINGS>;

const storedSchema = v.looseObject({
  preferences: v.fallback(v.looseObject({}), {}),
  recent: v.fallback(v.array(v.string()), []),
  files: v.fallback(v.record(v.string(), v.unknown()), {}),
  tabs: v.fallback(v.object({ paths: v.array(v.string()), active: v.optional(v.string()) }), { paths: [] }),
  /** The latest first. */
  places: v.fallback(v.array(v.object({ path: v.string(), place: v.unknown() })), []),
});

type Stored = v.InferOutput<typeof storedSchema>;

/** The window's settings, the recent and open files, and how each file is read and was last seen. */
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
    const key = [filePath, ...formerKeys(filePath)].find((other) => other in this.stored.files) ?? filePath;
    const parsed = v.safeParse(STORED_FILE_SETTINGS, this.stored.files[key]);
    return parsed.success ? parsed.output : { overrides: {}, definitions: [] };
  }

  get tabs(): Stored['tabs'] {
    return this.stored.tabs;
  }

  placeIn(filePath: string): Place {
    const parsed = v.safeParse(placeSchema, this.stored.places.find(({ path }) => path === filePath)?.place);
    return parsed.success ? parsed.output : {};
  }

  keepPlace(filePath: string, place: Place): Promise<void> {
    return this.update((stored) => {
      const others = stored.places.filter(({ path }) => path !== filePath);
      stored.places = [{ path: filePath, place }, ...others].slice(0, KEPT_PLACES);
    });
  }

  keepTabs(tabs: Stored['tabs']): Promise<void> {
    return this.update((stored) => (stored.tabs = tabs));
  }

  setPreferences(preferences: Preferences): Promise<void> {
    return this.update((stored) => Object.assign(stored.preferences, preferences));
  }

  remember(filePath: string, settings: FileSettings): Promise<void> {
    return this.update((stored) => {
      const keys = [filePath, ...formerKeys(filePath)];
      stored.recent = [filePath, ...stored.recent.filter((other) => !keys.includes(other))].slice(0, RECENT_FILES);
      for (const key of keys) delete stored.files[key];
      if (settings.definitions.length > 0 || Object.values(settings.overrides).some((value) => value !== undefined))
        stored.files[filePath] = settings;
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
