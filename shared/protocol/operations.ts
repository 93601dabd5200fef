import type { FieldDefinition } from '../format/field';
import type { TraceRange } from '../ranges';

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

/** An imported table, already matched to traces and stored in `patchPath`. */
export interface TableEdit {
  kind: 'table';
  fields: string[];
  patchPath: string;
  ranges: TraceRange[];
}

export interface EditOptions {
  /** What the history calls it. */
  label: string;
  scaled: boolean;
  /** Allows changes to the fields that define the layout. */
  force: boolean;
}

/** An edit as data. It keeps the custom fields it was written with, so it means the same after they change. */
export type Operation = (SetEdit | CellsEdit | TextEdit | TableEdit) & EditOptions & { definitions: FieldDefinition[] };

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
}
