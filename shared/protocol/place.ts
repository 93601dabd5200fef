// Where the user was in a file, and how they were looking at it. A part that is not understood is left out.
import * as v from 'valibot';
import { index, name, real } from './schemas';

const part = <T extends v.GenericSchema>(schema: T) => v.fallback(v.optional(schema), undefined);

export const placeSchema = v.object({
  navigation: part(v.object({ traceIndex: index, key: v.optional(name) })),
  viewport: part(v.object({ left: real(), right: real(), topMs: real(), bottomMs: real() })),
  slice: part(v.object({ timeMs: real(), shown: v.boolean() })),
  panel: part(name),
  gainDb: part(real(-200, 200)),
  range: part(v.tuple([v.number(), v.number()])),
});

export type Place = v.InferOutput<typeof placeSchema>;
