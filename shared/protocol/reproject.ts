// The requests that choose a coordinate system and reproject a file, and the edit that they make.
import * as v from 'valibot';
import { ANGLE_UNIT_NAMES, type AngleUnit } from '../geo/angles';
import type { Crs, DatumShift } from '../geo/crs';
import { handle, list, real, text } from './schemas';

/** It holds both systems in full, so it means the same after a .prj file or the EPSG definitions change. */
export interface ReprojectEdit {
  kind: 'reproject';
  from: Crs;
  to: Crs;
  shift?: DatumShift;
  /** How longitudes and latitudes are written. */
  angles: AngleUnit;
  /** Multiplies offsets, heights and velocities, where the file goes from feet to metres or back. */
  lengthFactor?: number;
}

/** What the window's picker gives: `EPSG:N` or a PROJ string, or a .prj file. */
export const crsChoice = v.union([v.strictObject({ text: text(4000) }), v.strictObject({ prj: handle })]);
export type CrsChoice = v.InferOutput<typeof crsChoice>;

export const REPROJECT_REQUESTS = {
  searchCrs: v.strictObject({ query: text(200) }),
  describeCrs: v.strictObject({ crs: crsChoice }),
  /** `acceptTable` then makes it pending. */
  prepareReprojection: v.strictObject({
    file: handle,
    from: crsChoice,
    to: crsChoice,
    shift: v.optional(
      v.pipe(
        list(real(), 7),
        v.check(({ length }) => length === 3 || length === 7, 'a datum shift has 3 or 7 numbers'),
      ),
    ),
    angles: v.picklist(ANGLE_UNIT_NAMES),
    keepLengths: v.boolean(),
    note: v.boolean(),
  }),
};

export interface CrsAnswers {
  searchCrs: { code: number; name: string; region: string }[];
  describeCrs: CrsSummary;
}

export interface CrsSummary {
  label: string;
  datum?: string;
  angular: boolean;
  unit: string;
}
