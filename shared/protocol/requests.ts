// Every message that the window may send, with its limits. The service accepts nothing else.
import * as v from 'valibot';
import { INTERVAL_ADVICE, readInterval } from '../format/axis';
import { LIMITS } from '../format/layout';
import { exportHeadersRequest } from './batch';
import { BATCH_EDIT_REQUESTS } from './batch-requests';
import { BYTES_REQUESTS } from './bytes';
import { FOLDER_REQUESTS } from './folder';
import { MAP_REQUESTS } from './map';
import { MERGE_REQUESTS } from './merge';
import { NAVIGATION_REQUESTS } from './navigation';
import { OUTLINE_REQUESTS } from './outline';
import { processing } from './picture';
import { placeSchema } from './place';
import { preferencesSchema } from './preferences';
import { REPROJECT_REQUESTS } from './reproject';
import { CHOICE_PURPOSES, REQUEST_LIMITS } from './request-limits';
import {
  byteOrder,
  definitions,
  expression,
  handle,
  index,
  list,
  name,
  names,
  part,
  positions,
  ranges,
  real,
  sort,
  text,
  timeRange,
  whole,
} from './schemas';
import { TABLE_REQUESTS } from './table-import';

const overrides = v.strictObject({
  format: v.optional(whole(0, 255)),
  byteOrder: v.optional(byteOrder),
  sampleByteOrder: v.optional(byteOrder),
  samples: v.optional(whole(1, LIMITS.samplesPerTrace)),
  textEncoding: v.optional(v.picklist(['ebcdic', 'ascii'])),
  interval: v.optional(
    v.pipe(
      v.string(),
      v.maxLength(40),
      v.check((text) => readInterval(text) !== undefined, INTERVAL_ADVICE),
    ),
  ),
});

const selection = v.strictObject({
  /** As typed: 1-100,250. */
  traces: v.optional(expression),
  part,
  where: v.optional(expression),
  sort: v.optional(sort),
  firstOf: v.optional(name),
  every: v.optional(whole(1)),
  scaled: v.boolean(),
});

const edit = {
  file: handle,
  edit: v.variant('kind', [
    v.strictObject({
      kind: v.literal('set'),
      assignments: list(expression, 200),
      ranges: v.optional(ranges),
      where: v.optional(expression),
    }),
    v.pipe(
      v.strictObject({
        kind: v.literal('cells'),
        fields: list(name, 500),
        traces: list(index, REQUEST_LIMITS.cells),
        values: list(list(text(64), 500), REQUEST_LIMITS.cells),
      }),
      v.check(
        ({ fields, traces, values }) =>
          values.length === traces.length && fields.length * traces.length <= REQUEST_LIMITS.cells,
        'too many cells',
      ),
    ),
    v.strictObject({ kind: v.literal('text'), text: text(20_000) }),
    v.strictObject({
      kind: v.literal('grid'),
      points: list(v.tuple([whole(-1e9, 1e9), whole(-1e9, 1e9), real(), real()]), 3),
      write: v.picklist(['xy', 'lines']),
      steps: v.tuple([whole(1, 1e6), whole(1, 1e6)]),
    }),
  ]),
  part,
  label: text(4000),
  scaled: v.boolean(),
  force: v.boolean(),
};

/** Refuses, as a `confirm` failure, what would begin a long scan, and begins none in the background. */
const quick = v.optional(v.boolean());
/** Every so many inlines, and every so many crosslines. */
const strides = v.tuple([whole(1), whole(1)]);

const nothing = v.strictObject({});
const file = v.strictObject({ file: handle });
const purpose = v.picklist(CHOICE_PURPOSES);

export const REQUESTS = {
  ...BYTES_REQUESTS,
  ...BATCH_EDIT_REQUESTS,
  ...FOLDER_REQUESTS,
  ...MAP_REQUESTS,
  ...MERGE_REQUESTS,
  ...NAVIGATION_REQUESTS,
  ...OUTLINE_REQUESTS,
  ...REPROJECT_REQUESTS,
  ...TABLE_REQUESTS,

  start: nothing,
  setPreferences: preferencesSchema,
  choose: v.strictObject({ purpose, suggestedName: v.optional(text(255)) }),
  /** The next two exist only under `serve`, and only inside its root. */
  browse: v.strictObject({ folder: text(4096) }),
  pick: v.strictObject({ purpose, path: text(4096) }),
  cancel: v.strictObject({ job: index }),
  quit: nothing,

  open: v.strictObject({ file: handle, overrides: v.optional(overrides) }),
  openDemo: v.strictObject({ cube: v.optional(v.boolean()) }),
  previewOpen: v.strictObject({ file: handle, overrides }),
  reload: file,
  /** With `reopen`, the file still comes back at the next start. */
  close: v.strictObject({ file: handle, reopen: v.optional(v.boolean()) }),
  keepPlace: v.strictObject({ file: handle, place: placeSchema }),
  activate: file,
  define: v.strictObject({ file: handle, definitions }),
  previewFields: v.strictObject({ file: handle, definitions }),
  loadLayout: v.strictObject({ layout: handle }),
  saveLayout: v.strictObject({ output: handle, definitions }),

  fileHeaders: file,
  suggestKey: file,
  view: v.strictObject({
    file: handle,
    key: v.optional(name),
    where: v.optional(expression),
    sort,
    scaled: v.boolean(),
    at: v.union([
      v.strictObject({ trace: index }),
      /** `steps` gathers on from the nearest. Where only a scan could find it, the run around `near` stands in. */
      v.strictObject({ value: v.number(), steps: v.optional(whole(-1e9, 1e9)), near: v.optional(index) }),
      v.strictObject({ ordinal: index }),
    ]),
    quick,
  }),
  locate: v.strictObject({ file: handle, view: index, trace: index }),
  find: v.strictObject({
    file: handle,
    where: expression,
    scaled: v.boolean(),
    from: whole(-1),
    backwards: v.boolean(),
    within: v.optional(index),
  }),
  rows: v.pipe(
    v.strictObject({ ...positions(REQUEST_LIMITS.rows), fields: names, scaled: v.boolean() }),
    v.check(({ count, fields }) => count * fields.length <= 10 * REQUEST_LIMITS.cells, 'too many cells'),
  ),
  tile: v.strictObject({
    ...positions(REQUEST_LIMITS.tileTraces),
    processing,
    windowMs: v.optional(timeRange),
    bin: whole(1, LIMITS.samplesPerTrace),
    coarse: v.optional(v.boolean()),
    fields: list(name, 32),
    scaled: v.boolean(),
  }),
  extent: v.strictObject({ file: handle, view: index, processing }),
  spectrum: v.strictObject({ ...positions(REQUEST_LIMITS.tileTraces), processing, windowMs: timeRange }),
  sample: v.strictObject({ file: handle, view: index, position: index, timeMs: real() }),
  profile: v.strictObject({ file: handle, fields: list(name, 8), scaled: v.boolean() }),

  survey: v.strictObject({ file: handle, prove: v.boolean() }),
  sliceTimes: file,
  /** `finest` is what the picture is being refined towards. Each of its strides divides the one in `strides`. */
  slice: v.pipe(
    v.strictObject({ file: handle, timeMs: real(), strides, finest: strides, quick }),
    v.check(
      (request) => request.strides.every((stride, axis) => stride % request.finest[axis] === 0),
      'the strides must be multiples of the finest',
    ),
  ),
  stopSlice: file,
  /** Builds the header store, or with `by` the index of some gathers. */
  index: v.strictObject({
    file: handle,
    by: v.optional(v.strictObject({ key: name, where: v.optional(expression), scaled: v.boolean() })),
  }),
  findAllTraces: file,
  costOfFiles: v.strictObject({ files: list(handle, 10_000), headersOnly: v.boolean() }),

  previewEdit: v.strictObject(edit),
  edit: v.strictObject(edit),
  undo: file,
  redo: file,
  revert: file,
  save: file,
  saveAs: v.strictObject({ file: handle, output: handle }),
  history: file,
  stepHistory: v.strictObject({ file: handle, action: v.picklist(['undo', 'redo']) }),
  pruneHistory: v.strictObject({ file: handle, keep: index }),
  recover: file,
  /** Takes the edit that was prepared last: a table, navigation or a reprojection. */
  acceptTable: v.strictObject({ file: handle, force: v.boolean() }),

  exportHeaders: exportHeadersRequest(selection),
  check: file,
  checkMany: v.strictObject({ files: list(handle, 10_000) }),
  compare: v.strictObject({ file: handle, other: handle, scaled: v.boolean() }),
  sideBySide: v.strictObject({ file: handle, other: handle, trace: index, scaled: v.boolean() }),
  copy: v.strictObject({
    file: handle,
    output: handle,
    selection,
    timeMs: v.optional(timeRange),
    format: v.optional(whole(0, 255)),
    byteOrder: v.optional(byteOrder),
    clip: v.boolean(),
    repair: v.boolean(),
  }),
  saveImage: v.strictObject({
    output: handle,
    png: v.pipe(
      v.instance(Uint8Array),
      v.check((bytes) => bytes.length <= REQUEST_LIMITS.imageBytes, 'the image is too large'),
    ),
  }),
};

export const STORED_FILE_SETTINGS = v.object({
  overrides: v.fallback(overrides, {}),
  definitions: v.fallback(definitions, []),
});

export type Method = keyof typeof REQUESTS;
export type Request<M extends Method> = v.InferOutput<(typeof REQUESTS)[M]>;
