// The parts that requests are made of, each with its limits.
import * as v from 'valibot';
import { FIELD_TYPES } from '../format/value-types';
import { REQUEST_LIMITS } from './request-limits';

export const text = (most: number) => v.pipe(v.string(), v.maxLength(most));
export const list = <T extends v.GenericSchema>(item: T, most: number) => v.pipe(v.array(item), v.maxLength(most));
export const whole = (least: number, most = Number.MAX_SAFE_INTEGER) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
export const real = (least = -1e15, most = 1e15) => v.pipe(v.number(), v.minValue(least), v.maxValue(most));

/** Stands for a path that the user chose. No request can name a path to read or write. */
export const handle = text(64);
export const index = whole(0);
export const name = text(100);
export const names = list(name, 5000);
export const expression = text(4000);
export const byteOrder = v.picklist(['big', 'little']);
export const timeRange = v.tuple([real(), real()]);
export const ranges = list(v.strictObject({ first: index, count: whole(1) }), REQUEST_LIMITS.cells);
export const sort = list(v.strictObject({ field: name, descending: v.boolean() }), 8);
export const definitions = list(v.strictObject({ name, byte: whole(0, 1e6), type: v.picklist(FIELD_TYPES) }), 500);

/** Positions `start`, `start + step`, … of a view. View 0 is the whole file, in its own order. */
export const positions = (most: number) => ({
  file: handle,
  view: index,
  start: index,
  count: whole(0, most),
  step: whole(1),
});

/** Positions of a view that an edit, an export or a copy is limited to. */
export const part = v.optional(v.strictObject({ view: index, start: index, count: whole(0) }));
