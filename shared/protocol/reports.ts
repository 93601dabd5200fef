// What the whole-file jobs return, as the command line and the window both show it.
import type { Change } from './operations';
import type { Survey } from './survey';

export interface FieldProfile {
  binTraces: number;
  /** A column for each field, a value for each bin. */
  lows: Float64Array[];
  highs: Float64Array[];
}

export type Severity = 'error' | 'warning' | 'note';

export interface Finding {
  code: string;
  severity: Severity;
  message: string;
  /** Traces, or missing positions; 1 for a finding about the file as a whole. */
  count: number;
  /** The first few, 1-based. */
  traces: number[];
  /** Assignments that mend it. */
  fix?: string[];
}

export interface LineRange {
  min: number;
  max: number;
  step: number;
}

export interface Overview {
  traceCount: number;
  dimensions: '2D' | '3D';
  /** Null where the headers do not tell. */
  stacked: boolean | null;
  /** Field names, the slowest first; a leading "-" for descending. */
  sortedBy: string[];
  samples: { count: number; min: number | null; max: number | null; rms: number | null; nonFinite: number };
  /** The fields that are not zero throughout. Values are text, since 64-bit integers must stay exact. */
  fields: { name: string; bytes: string; min: string; max: string }[];
  grid?: {
    inline: LineRange;
    crossline: LineRange;
    /** The ends of the first and the last inline. */
    corners: { inline: number; crossline: number; x: number; y: number; trace: number }[];
  };
  proposedLines?: Survey['proposedLines'];
  survey: Survey;
}

export interface CheckReport {
  findings: Finding[];
  overview: Overview;
}

export interface ValueChange {
  old: string;
  new: string;
}

export interface DiffReport {
  same: boolean;
  traceCount: { old: number; new: number };
  /** Differences of form that leave the values alone, and what could not be compared. */
  notes: string[];
  text: (ValueChange & { header: string; line: number })[];
  binary: (ValueChange & { field: string })[];
  fields: { field: string; count: number; first: (ValueChange & { trace: number })[] }[];
  samples: {
    /** How many traces differ in a sample or in length. */
    traces: number;
    firstTraces: number[];
    lengthsDiffer: number;
    largest?: ValueChange & { difference: number; trace: number; sample: number };
  };
}

export type HeaderPairs = { title: string; rows: (ValueChange & { name: string })[] }[];

export interface TablePreview {
  columns: string[];
  /** For each column, the field or `trace` that its name stands for; otherwise empty. */
  mapping: string[];
  /** A mapping that also goes by usual headings, the key columns, and whether the headings suggest real-world values. */
  proposal: { mapping: string[]; keys: number[]; realWorld: boolean };
  rows: string[][];
  /** In words: the encoding and the separator, or the sheet. */
  dialect: string;
  hasHeader: boolean;
  /** A workbook's sheets, and the one that is shown. */
  sheets: string[];
  sheet?: string;
}

export interface MatchReport {
  fields: string[];
  keys: string[];
  rows: number;
  matchedRows: number;
  matchedTraces: number;
  unmatchedRows: number;
  /** Rows that repeat an earlier row's key and values. */
  duplicateRows: number;
  firstUnmatched: string[];
  firstDuplicates: string[];
  ignoredColumns: string[];
  /** In words, each column whose unit is not its field's. */
  conversions: string[];
  /** Counted once for each trace that they go to. */
  roundedValues: number;
  firstRounded?: string;
  /** Set if values were interpolated or spread. */
  between?: { computedTraces: number; leftAlone: number; firstKey: number; lastKey: number };
  /** In words, each scalar that changes to hold the values. */
  rescaled: string[];
  /** What had to be assumed, like the encoding. */
  notes: string[];
}

/** What an import does to the first traces that it changes. */
export interface ImportChanges {
  /** `before` and `after` are real-world values. */
  changes: (Change & { stored: string })[];
  /** Set if a value cannot be stored. */
  problem?: string;
}

export interface ExportReport {
  files: number;
  rows: number;
  /** A message for each file that was left out. */
  skipped: string[];
}
