// What the service answers to each request in requests.ts, and what it tells the window unasked.
import type { BatchEditAnswers } from './batch-requests';
import type { BytesAnswers } from './bytes';
import type { CommandId } from './commands';
import type { Slice } from '../display/slice';
import type { ShownColumn, Tile } from '../display/tile';
import type { ViewExtent } from '../display/viewport';
import type { Outcome } from '../errors';
import type { Field, FieldDefinition } from '../format/field';
import type { Layout, Overrides, Warning } from '../format/layout';
import type { FolderAnswers, FolderEvent } from './folder';
import type { MapAnswers } from './map';
import type { MergeAnswers } from './merge';
import type { NavigationAnswers } from './navigation';
import type { EditPreview, HistoryEntry } from './operations';
import type { OutlineAnswers } from './outline';
import type { Place } from './place';
import type { Preferences } from './preferences';
import type { Pace } from './progress';
import type { CheckReport, DiffReport, ExportReport, FieldProfile, HeaderPairs } from './reports';
import type { ReprojectAnswers } from './reproject-answers';
import type { Method, Request } from './requests';
import type { Cost, ScanFigures } from './scan-cost';
import type { Suggestion, Survey } from './survey';
import type { TableAnswers } from './table-import';

export type { EditPreview, Method, Request };

/** A path that the user chose. The window can show it, but only hand back its `id`. */
export interface Handle {
  id: string;
  name: string;
  path: string;
}

export interface FileState extends Handle {
  sizeBytes: number;
  layout: Layout;
  warnings: Warning[];
  fields: Field[];
  definitions: FieldDefinition[];
  overrides: Overrides;
  place: Place;
  backend: 'mapped' | 'read';
  writable: boolean;
  /** False while the traces of a variable-length file are still being found. */
  complete: boolean;
  lengthUnit: string;
  /** Rises whenever a header value may read differently. */
  revision: number;
  /** Rises whenever an index is finished. */
  indexed: number;
  /** The labels of the pending edits. */
  pending: string[];
  /** At most how many traces they reach. */
  pendingTraces: number;
  scan: ScanFigures;
  canRedo: boolean;
  writing: boolean;
  /** Set when another program has changed the file and it was not reloaded. */
  stale: boolean;
  /** Something that happened to the file without the user's asking. */
  notice?: { id: number; text: string };
}

export interface JobState extends Pace {
  id: number;
  title: string;
  phase: string;
  /** The id of the open file that it reads through. */
  scans?: string;
}

export interface ServiceState {
  files: FileState[];
  folders: Handle[];
  jobs: JobState[];
  mapped: { windows: number; bytes: number };
  recent: (Handle & { unsaved: boolean })[];
}

export interface View {
  id: number;
  count: number;
  /** Set when the view is of the file's own order, from this trace on. */
  firstTrace?: number;
  gather?: {
    value: number;
    /** Its place among all gathers, once the index has told. */
    place?: { ordinal: number; total: number };
    /** Until then, in an ordered file: the key's ends as far as they are known. A trace out of place may be missing. */
    sought?: { range: [low: number, high: number]; firstTrace: number };
    /** In any other: the run of consecutive traces that stands in for it. */
    run?: { first: number; count: number };
  };
}

export interface SliceBins extends Slice {
  /** Each bin's trace index, or a negative number. */
  traces: Float64Array;
  /** Whether the bins were found by seeking. */
  assumed: boolean;
}

export interface Rows {
  traces: Float64Array;
  columns: ShownColumn[];
  /** For each column, 1 in the rows that a pending edit has changed. */
  edited: Uint8Array[];
}

export interface SampleReading {
  traceIndex: number;
  timeMs: number;
  /** Undefined outside the trace. */
  amplitude?: string;
}

export interface Spectrum {
  hz: Float64Array;
  db: Float64Array;
}

export interface FileHeaders {
  text: { title: string; lines: string[] }[];
  binary: { name: string; value: string; edited: boolean }[];
}

export interface FolderListing {
  folder: string;
  parent?: string;
  entries: { name: string; path: string; folder: boolean; bytes: number }[];
  /** Set when the folder holds more than is listed. */
  cut: boolean;
}

interface Answers
  extends
    BatchEditAnswers,
    FolderAnswers,
    MergeAnswers,
    BytesAnswers,
    MapAnswers,
    NavigationAnswers,
    OutlineAnswers,
    ReprojectAnswers,
    TableAnswers {
  start: {
    host: 'desktop' | 'browser';
    version: string;
    activeFile?: string;
    preferences: Preferences;
    state: ServiceState;
    failures: OpenFailure[];
  };
  choose: Handle[];
  browse: FolderListing;
  pick: Handle & { exists: boolean };
  open: FileState;
  openDemo: FileState;
  previewOpen: { layout: Layout; warnings: Warning[]; text: string[]; tile: Tile; extent: ViewExtent };
  previewFields: Rows;
  loadLayout: FieldDefinition[];
  fileHeaders: FileHeaders;
  suggestKey: Suggestion;
  survey: Survey;
  sliceTimes: { startMs: number; endMs: number; intervalMs: number };
  slice: SliceBins;
  costOfFiles: Cost;
  view: View;
  /** A position, or -1. */
  locate: number;
  /** A trace index, or -1. */
  find: number;
  rows: Rows;
  tile: Tile;
  extent: ViewExtent;
  spectrum: Spectrum;
  sample: SampleReading;
  profile: FieldProfile;
  previewEdit: EditPreview;
  save: { changedTraces: number };
  saveAs: FileState;
  history: HistoryEntry[];
  exportHeaders: ExportReport;
  check: CheckReport;
  checkMany: { file: Handle; outcome: Outcome<CheckReport> }[];
  compare: DiffReport;
  sideBySide: HeaderPairs;
  copy: { traceCount: number; notes: string[] };
}

export type Answer<M extends Method> = M extends keyof Answers ? Answers[M] : void;

export interface OpenFailure {
  file: Handle;
  message: string;
}

export type ServiceEvent =
  | FolderEvent
  | { kind: 'state'; state: Partial<ServiceState> }
  | { kind: 'activate'; file: string }
  | { kind: 'openFailed'; failure: OpenFailure }
  | { kind: 'command'; command: CommandId }
  | { kind: 'quitRequested' };

/** The two ends of the channel. */
export interface ServiceEnd {
  request(method: string, params: unknown): Promise<Outcome<unknown>>;
}

export interface WindowEnd {
  event(event: ServiceEvent): void;
}

/** What the preload script offers the page in the desktop app. */
export interface DesktopBridge<DroppedFile> {
  send(message: unknown): void;
  receive(listener: (message: unknown) => void): void;
  openDropped(file: DroppedFile): void;
}

export const IPC_CHANNELS = { rpc: 'segysmith:rpc', drop: 'segysmith:drop' } as const;
