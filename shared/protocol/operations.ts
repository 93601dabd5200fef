import type { FieldDefinition } from '../format/field';
import type { TraceRange } from '../ranges';
import type { ReprojectEdit } from './reproject';

/** Sets fields to expressions. With neither `ranges` nor `where`, in every trace. */
export interface SetEdit {
  kind: 'set';
  assignments: string[];
  ranges?: TraceRange[];
  where?: string;
}

/** Typed or pasted numbers: `values[row][column]`, where an empty one leaves the field alone. */
export interface CellsEdit {
  kind: 'cells';
  fields: string[];
  traces: number[];
  values: string[][];
}

export interface TextEdit {
  kind: 'text';
  text: string;
}

/** How scalars and units follow a table's real-world values. */
export interface ScalarFitting {
  /** For each scalar that may be changed, the decimals that its new values have. */
  decimals: Record<string, number>;
  /** True if the coordinates are lengths, which a `counit` of 0 is then set to say. */
  lengths: boolean;
}

/** An imported table, already matched to traces and stored in `patchPath`. */
export interface TableEdit {
  kind: 'table';
  fields: string[];
  patchPath: string;
  ranges: TraceRange[];
  /** Without it, the values go through the scalars as they stand. */
  fitting?: ScalarFitting;
}

/** Three points tie line numbers to coordinates. It writes either from the other. */
export interface GridEdit {
  kind: 'grid';
  points: [inline: number, crossline: number, x: number, y: number][];
  write: 'xy' | 'lines';
  steps: [inline: number, crossline: number];
}

/** Navigation files, already read, checked and stored in `patchPath`. */
export interface NavigationEdit {
  kind: 'navigation';
  patchPath: string;
  stationCount: number;
  runCount: number;
  /** What the positions are of. Those of a line's ensembles or sources are interpolated by shotpoint. */
  places: 'shots' | 'ensembles' | 'sources';
  /** The field with the record or shotpoint number, and for shots the one with the channel. */
  on: string[];
  /** The most decimals that the files give a coordinate, and an elevation or a depth. */
  decimals: [coordinates: number, heights: number];
}

export interface EditOptions {
  /** What the history calls it. */
  label: string;
  scaled: boolean;
  /** Allows changes to the fields that define the layout. */
  force: boolean;
}

/** An edit as data. It keeps the custom fields it was written with, so it means the same after they change. */
export type Operation = (SetEdit | CellsEdit | TextEdit | TableEdit | GridEdit | NavigationEdit | ReprojectEdit) &
  EditOptions & { definitions: FieldDefinition[] };

/** A saved edit. */
export interface HistoryEntry {
  id: number;
  /** ISO 8601, in UTC. */
  time: string;
  user: string;
  operation: string;
  /** How many traces it changed. */
  traces: number;
  undone: boolean;
}

export interface Change {
  /** Undefined for the text and binary headers. */
  traceNumber?: number;
  field: string;
  before: string;
  after: string;
  /** The same through the trace's scalar, for a field that has one. */
  real?: [before: string, after: string];
}

export interface EditPreview {
  changes: Change[];
  changedTraces: number;
  /** How many traces of the scope were looked at, and how many it has. */
  seenTraces: number;
  scopeTraces: number;
  /** Of those seen, the ones that a grid or navigation had nothing for. */
  passedOver: number;
}
