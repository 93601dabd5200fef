import type { FieldSet } from '../../shared/format/field-set';
import type { Place } from '../../shared/protocol/place';
import type { Preferences } from '../../shared/protocol/preferences';
import type { FileState } from '../../shared/protocol/protocol';
import type { Ask } from './connection';

/** What a tab needs of the window as a whole. */
export interface Session {
  readonly ask: Ask;
  readonly preferences: Preferences;
  readonly connections: number;
  /** The answer that the user chose, or undefined for Cancel. */
  readonly question: (title: string, text: string, answers: string[]) => Promise<string | undefined>;
}

/** What the parts of a tab need of it. */
export interface FileContext {
  readonly id: string;
  readonly app: Session;
  readonly file: FileState;
  /** Where it opens. */
  readonly opening: Place;
  readonly fields: FieldSet;
  /** Changes whenever anything read from the file may have. */
  readonly version: string;
  /** Drops the names that this file does not have. */
  known(names: readonly string[]): string[];
}
