// Turns pending operations into steps that change header blocks as they are read.
import { UserError, usageError } from '../../shared/errors';
import { compileAssignment, compileExpression, matchingRows, type Names } from '../../shared/expression/compile';
import { BINARY_FIELDS } from '../../shared/format/binary-fields';
import { fieldsOverlap, type Field } from '../../shared/format/field';
import { BINARY_FIELD_SET, FieldSet } from '../../shared/format/field-set';
import { HeaderBlock } from '../../shared/format/header-block';
import { CONTAINER_NAMES, TEXT_BYTES } from '../../shared/format/layout';
import { encodeTextHeader } from '../../shared/format/text';
import { parseValue } from '../../shared/expression/numbers';
import type { CellsEdit, Operation, SetEdit, TableEdit } from '../../shared/protocol/operations';
import { mergeRanges, rangesContain, rangesOf, requireTraceNumber, type TraceRange } from '../../shared/ranges';
import type { Source } from '../segy/source';
import { withIgnoredFieldRemarks } from './ignored-fields';
import { readPatch } from './patch-file';
import { gridPlacing } from './placing/grid';
import { navigationPlacing } from './placing/navigation';
import { placingStep, refusing } from './placing/placing-step';
import { reprojectionStep } from './placing/reprojection';
import { fitScalars, fittedFields } from './placing/table-scalars';
import { Problems, throwProblems } from './problems';
import type { Step } from './step';
import { storeValues, type FieldValues } from './store-values';

export interface Overlay {
  /** The text and binary headers after every operation. */
  fileHeader: Uint8Array;
  /** One for each operation; undefined for one that changes no trace. */
  steps: (Step | undefined)[];
}

/** What a kind of operation must say about itself. */
interface Plan {
  reads: Field[];
  targets: Field[];
  /** What `newValues` itself may write, to make room for the values. */
  prepares?: Field[];
  ranges: TraceRange[];
  newValues(block: HeaderBlock, problems: Problems): { rows: number[] | undefined; columns: FieldValues[] };
}

export function compileOverlay(source: Source, operations: readonly Operation[]): Overlay {
  const { layout } = source;
  const little = layout.byteOrder === 'little';
  const standard = new FieldSet(source.fields);
  const layoutFields = source.fields.filter((field) => field.layoutEffect);
  let fileHeader = source.fileHeader;
  const fileHeaders: Uint8Array[] = [];

  const steps = operations.map((operation) => {
    fileHeaders.push(fileHeader);
    const { definitions, scaled } = operation;
    const fields = definitions.length > 0 ? standard.withDefinitions(definitions, layout.headerBytes) : standard;
    const before = layout.container !== 'segy' ? undefined : HeaderBlock.ofFileHeader(fileHeader, little);
    const names: Names = { fields, scaled, traceCount: layout.traceCount, fileHeader: before };
    if (operation.kind === 'text') {
      if (!before) throw usageError(`a ${CONTAINER_NAMES[layout.container]} file has no text header.`);
      fileHeader = new Uint8Array(fileHeader);
      fileHeader.set(encodeTextHeader(fileHeader.subarray(0, TEXT_BYTES), operation.text, layout.textEncoding));
      return undefined;
    }
    if (operation.kind === 'grid') return placingStep(gridPlacing(operation, fields), fields, layout.traceCount);
    if (operation.kind === 'navigation')
      return placingStep(navigationPlacing(operation, fields), fields, layout.traceCount);
    if (operation.kind === 'reproject') return reprojectionStep(operation, fields, layout.traceCount);
    if (operation.kind === 'set' && before) fileHeader = setBinaryFields(operation, names, before);
    const plan =
      operation.kind === 'set'
        ? planSet(operation, names)
        : operation.kind === 'cells'
          ? planCells(operation, names)
          : planTable(operation, names);
    for (const { first, count } of plan.ranges) requireTraceNumber(first + count, layout.traceCount);
    return plan.targets.length > 0 ? stepOf(plan, fields, operation, layoutFields) : undefined;
  });
  const around = (at: number) => ({
    before: fileHeaders[at],
    after: fileHeaders[at + 1] ?? fileHeader,
    last: fileHeader,
  });
  return { fileHeader, steps: steps.map((step, at) => withIgnoredFieldRemarks(step, source, around(at))) };
}

function stepOf(
  plan: Plan,
  fields: FieldSet,
  { scaled, force }: Pick<Operation, 'scaled' | 'force'>,
  layoutFields: readonly Field[],
): Step {
  const stored = plan.targets.flatMap((field) => (scaled && field.twin ? [field, fields.get(field.twin)] : [field]));
  const writes = [...stored, ...(plan.prepares ?? []).filter((field) => !stored.includes(field))];
  const guarded = force ? [] : layoutFields.filter((field) => writes.some((written) => fieldsOverlap(field, written)));
  return {
    reads: [...plan.reads, ...guarded, ...(scaled ? fields.withScalars(plan.targets) : [])],
    writes,
    ranges: plan.ranges,
    apply(block, problems) {
      const { rows, columns } = plan.newValues(block, problems);
      const before = guarded.map((field) => block.column(field));
      storeValues(columns, { block, rows, fields, scaled, problems });
      guarded.forEach((field, at) => {
        const row = block.column(field).findIndex((value, index) => value !== before[at][index]);
        const message = `${field.name} defines the file's layout. ${field.layoutEffect}`;
        if (row >= 0) problems.add(block.traces[row], () => ({ kind: 'confirm', message, advice: '' }));
      });
    },
  };
}

function requireDistinct(targets: Field[]): Field[] {
  targets.forEach((field, at) => {
    const twice = targets.slice(0, at).find((other) => fieldsOverlap(field, other));
    if (twice)
      throw usageError(
        twice === field
          ? `${field.name} is set twice in one edit.`
          : `${twice.name} and ${field.name} share bytes, so one edit cannot set both.`,
      );
  });
  return targets;
}

function setBinaryFields(operation: SetEdit & Operation, names: Names, before: HeaderBlock): Uint8Array {
  const assignments = operation.assignments
    .map((text) => compileAssignment(text, names))
    .filter(({ inBinaryHeader }) => inBinaryHeader);
  if (assignments.length === 0) return before.bytes;
  const columns = assignments.map(({ target, expression }) => ({
    field: target,
    values: expression.evaluateExactly(before),
  }));
  const plan: Plan = {
    reads: [],
    targets: requireDistinct(columns.map(({ field }) => field)),
    ranges: [],
    newValues: () => ({ rows: undefined, columns }),
  };
  const after = new HeaderBlock(Float64Array.of(-1), new Uint8Array(before.bytes), before.stride, before.little);
  const problems = new Problems();
  stepOf(
    plan,
    BINARY_FIELD_SET,
    operation,
    BINARY_FIELDS.filter((field) => field.layoutEffect),
  ).apply(after, problems);
  throwProblems(problems.summary());
  return after.bytes;
}

function planSet(edit: SetEdit, names: Names): Plan {
  const assignments = edit.assignments
    .map((text) => compileAssignment(text, names))
    .filter(({ inBinaryHeader }) => !inBinaryHeader);
  const where = edit.where === undefined ? undefined : compileExpression(edit.where, names);
  const ranges = mergeRanges(edit.ranges ?? [{ first: 0, count: names.traceCount }]);
  return {
    reads: [...assignments.flatMap(({ expression }) => expression.reads), ...(where?.reads ?? [])],
    targets: requireDistinct(assignments.map(({ target }) => target)),
    ranges,
    newValues(block) {
      let rows = edit.ranges && [...block.traces.keys()].filter((row) => rangesContain(ranges, block.traces[row]));
      if (where) rows = matchingRows(where, rows ? block.pick(rows) : block).map((at) => rows?.[at] ?? at);
      // Every expression is evaluated before any is stored, so all read the values from before the edit.
      const chosen = rows ? block.pick(rows) : block;
      return {
        rows,
        columns: assignments.map(({ target, expression }) => ({
          field: target,
          values: expression.evaluateExactly(chosen),
        })),
      };
    },
  };
}

function planCells(edit: CellsEdit, { fields }: Names): Plan {
  const targets = edit.fields.map((name) => fields.get(name));
  const positions = new Map(edit.traces.map((traceIndex, at) => [traceIndex, at]));
  return {
    reads: [],
    targets,
    ranges: rangesOf(edit.traces),
    newValues(block) {
      const rows = [...block.traces.keys()].filter((row) => positions.has(block.traces[row]));
      const valueOf = (row: number, column: number): ReturnType<typeof parseValue> => {
        const text = edit.values[positions.get(block.traces[row]) ?? -1]?.[column]?.trim();
        const value = text ? parseValue(text) : undefined;
        if (text && value === undefined) {
          throw new UserError(
            `trace ${block.traces[row] + 1}: "${text}" is not a number for ${targets[column].name}. Write it like -1234.5. Nothing was changed.`,
          );
        }
        return value;
      };
      return {
        rows,
        columns: targets.map((field, column) => ({ field, values: rows.map((row) => valueOf(row, column)) })),
      };
    },
  };
}

function planTable(edit: TableEdit, { fields }: Names): Plan {
  const targets = edit.fields.map((name) => fields.get(name));
  const { fitting } = edit;
  return {
    reads: [],
    targets,
    prepares: fitting && fittedFields(fitting, fields),
    ranges: edit.ranges,
    newValues(block, problems) {
      const patch = readPatch(edit.patchPath, targets, block.traces);
      if (fitting) fitScalars(fitting, patch, { block, fields, refuse: refusing(block, problems) });
      return patch;
    },
  };
}
