// How the window asks for traces to be processed for the picture.
import * as v from 'valibot';
import { name, real } from './schemas';

export const processing = v.strictObject({
  bandHz: v.optional(v.tuple([real(0), real(0), real(0), real(0)])),
  timePower: real(-8, 8),
  agcMs: real(0),
  balance: v.boolean(),
  weighted: v.optional(v.boolean()),
  envelope: v.optional(v.boolean()),
  lineField: v.optional(name),
});
