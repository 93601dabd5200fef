// A folder's inventory, and the requests of its tab.
import * as v from 'valibot';
import type { Box, Point } from '../geo/box';
import { REQUEST_LIMITS } from './request-limits';
import { handle, list } from './schemas';
import type { Survey } from './survey';

export const RANGED_FIELDS = ['fldr', 'cdp', 'iline', 'xline'] as const;
export type RangedField = (typeof RANGED_FIELDS)[number];

/** Where a file's probed traces are. */
export interface Ground {
  /** `m`, `ft`, `degrees`, or empty where the file does not say. */
  unit: string;
  extent: Box;
  /** A line's course, an area's corners, or one point. */
  points: Point[];
  isArea: boolean;
}

/** What probes show of one file. Whatever they cannot tell is left out. */
export interface Stock {
  bytes?: number;
  traces?: number;
  samples?: number;
  intervalUs?: number;
  /** The same in the unit of the file's axis. */
  interval?: string;
  format?: number;
  byteOrder?: string;
  /** Why the file cannot be read, or else what reading it warns of. */
  problem?: string;
  unreadable?: true;
  /** The warnings' codes. */
  warnings?: string[];
  survey?: Pick<Survey, 'kind' | 'stacked' | 'sortedBy' | 'proved'>;
  /** Of the fields that are in use. */
  ranges?: Partial<Record<RangedField, [least: number, most: number]>>;
  ground?: Ground;
}

/** A handle, with the path from the folder. */
export interface FolderFile {
  id: string;
  name: string;
  path: string;
  relativePath: string;
}

export interface FolderEvent {
  kind: 'folder';
  folder: string;
  /** Replaces all that was known. `outside` counts the files that links lead to, beyond the root that is served. */
  listing?: { files: FolderFile[]; outside: number };
  stocks: [file: string, stock: Stock][];
}

const files = list(handle, REQUEST_LIMITS.batchEntries);

export const FOLDER_REQUESTS = {
  openFolder: v.strictObject({ folder: handle }),
  activateFolder: v.strictObject({ folder: handle }),
  closeFolder: v.strictObject({ folder: handle }),
  /** Answered by events, and ends with the last. A file is probed again if it has changed, or is among `again`. */
  readFolder: v.strictObject({ folder: handle, again: v.union([v.literal('all'), files]) }),
  exportInventory: v.strictObject({ files: v.pipe(files, v.minLength(1)), output: handle }),
};

export interface FolderAnswers {
  exportInventory: { files: number; unreadable: number };
}
