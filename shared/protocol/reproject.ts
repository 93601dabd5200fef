// The requests that choose a coordinate system and reproject a file, their answers, and the edit that they make.
import * as v from 'valibot';
import { handle, text } from './schemas';

export interface ReprojectEdit {
  kind: 'reproject';
}

/** What the window's picker gives: `EPSG:N` or a PROJ string, or a .prj file. */
export const crsChoice = v.union([v.strictObject({ text: text(4000) }), v.strictObject({ prj: handle })]);
export type CrsChoice = v.InferOutput<typeof crsChoice>;

export const REPROJECT_REQUESTS = {
  searchCrs: v.strictObject({ query: text(200) }),
  describeCrs: v.strictObject({ crs: crsChoice }),
};

export interface ReprojectAnswers {
  searchCrs: { code: number; name: string; region: string }[];
  describeCrs: { label: string; datum?: string; angular: boolean; unit: string };
}
