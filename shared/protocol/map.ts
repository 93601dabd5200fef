// The base map's requests, and their answers.
import * as v from 'valibot';
import type { MapGrid, Strips } from '../geo/bin-grid';
import type { Positions } from '../geo/box';
import { handle, index, name, real, whole } from './schemas';

export const POINT_KINDS = ['receivers', 'midpoints', 'sources'] as const;
export type PointKind = (typeof POINT_KINDS)[number];

const colour = v.variant('by', [
  v.strictObject({ by: v.literal('fold') }),
  v.strictObject({ by: v.literal('field'), field: name, scaled: v.boolean() }),
]);
export type MapColour = v.InferOutput<typeof colour>;

/** `thorough` says that the user has asked for every header of a large file. */
const survey = { file: handle, thorough: v.boolean() };

export const MAP_REQUESTS = {
  /** The whole survey, or the part in a box. */
  map: v.strictObject({
    ...survey,
    colour: v.optional(colour),
    box: v.optional(v.tuple([real(), real(), real(), real()])),
    /** Without the pending edits. */
    saved: v.optional(v.boolean()),
  }),
  /** Some of a view's traces, evenly spread if they are many. */
  mapTraces: v.strictObject({ ...survey, view: index, start: index, count: whole(0) }),
  mapBin: v.strictObject({ ...survey, inline: real(), crossline: real() }),
};

/** In `lines`, X is the crossline and Y the inline. */
export type MapUnits = 'length' | 'degrees' | 'lines';

export interface MapPoints {
  traces: Float64Array;
  positions: Partial<Record<PointKind, Positions>>;
  /** Of a binned survey, or one that is mapped by its lines. */
  lines?: [inlines: Float64Array, crosslines: Float64Array];
  values?: Float64Array;
}

/** A row for each strip of inlines. A cell shows the bin in its middle. */
export interface MapCells {
  strips: [inlines: Strips, crosslines: Strips];
  /** The bin's first trace, or -1. */
  traces: Float64Array;
  values?: Float64Array;
}

export interface MapContent {
  /** Undefined for a file with neither coordinates nor lines. */
  units?: MapUnits;
  /** False where `counit` names an angle that the coordinates cannot be. */
  unitIsKnown: boolean;
  grid?: MapGrid;
  cells?: MapCells;
  points?: MapPoints;
  /** From every header, by a search that assumes the file's order, or from a spread of traces. */
  basis: 'all' | 'sought' | 'probed';
  /** How many traces have a position at (0, 0), of how many that were looked at. */
  unplaced: { count: number; of: number };
  /** What the fold would need, where it was asked for and not counted. */
  foldNeeds?: 'scan' | 'bins';
  /** Whether pending edits write a field that places traces. */
  moved?: boolean;
}

export interface MapAnswers {
  map: MapContent;
  mapTraces: MapPoints;
  /** The bin's first trace, or -1. */
  mapBin: number;
}
