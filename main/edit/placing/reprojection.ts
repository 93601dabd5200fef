// Moves every position of a trace into another coordinate system, with the scalar and the unit that it needs.
import { byteLabel, twinHolds, type Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import { applyScalar, isValidScalar, removeScalar, type HeaderBlock } from '../../../shared/format/header-block';
import { fitsType, roundHalfAway, VALUE_TYPES } from '../../../shared/format/value-types';
import { ANGLE_UNITS, ANGULAR_COUNITS, fromDegrees, isPackedAngle, toDegrees } from '../../../shared/geo/angles';
import { labelOfCrs, type Crs } from '../../../shared/geo/crs';
import type { ReprojectEdit } from '../../../shared/protocol/reproject';
import { checkedConverter, type Converted } from '../../geo/checked-conversion';
import type { Problems } from '../problems';
import type { Step } from '../step';
import { lengthsPlacing } from './lengths';
import { placingStep } from './placing-step';
import { chooseScalar, holds } from './scalars';

const LENGTH_COUNIT = 1;
/** Of the packed seconds in a field of floating point. */
const FLOAT_DECIMALS = 7;
const POSITIONS = [
  ['sx', 'sy'],
  ['gx', 'gy'],
  ['cdpx', 'cdpy'],
];

/** One of a trace's positions, over a block. */
interface Position {
  axes: Field[];
  twins: Field[];
  /** Real-world values, for each axis. */
  values: Float64Array[];
  twinValues: Float64Array[];
  /** In the row at hand. Undefined where it is unused. */
  converted?: Converted;
}

/** Why a trace's unit or scalar gives its coordinates no meaning in a system, and what to do about it. */
function faultOfUnits(from: Crs, counit: number, scalar: number): [string, string] | undefined {
  if (!isValidScalar(scalar)) return [`scalco is ${scalar}, which is no power of ten.`, 'Set it right first.'];
  if (ANGULAR_COUNITS.includes(counit) === !from.projection) return undefined;
  return from.projection
    ? [
        `counit ${counit} says that its coordinates are angles, but ${labelOfCrs(from)} has lengths.`,
        'Name the system that they are in, or set counit to 1 first.',
      ]
    : [
        `counit ${counit} does not say that its coordinates are angles, as those of ${labelOfCrs(from)} are.`,
        'Name the system that they are in, or set counit first: 2 for seconds of arc, 3 for degrees, 4 for packed DMS.',
      ];
}

/** The unit of the new coordinates, and the decimals that hold about a centimetre in it. */
function outputOf({ to, angles }: ReprojectEdit): { counit: number; decimals: number } {
  if (!to.projection) return ANGLE_UNITS[angles];
  return { counit: LENGTH_COUNIT, decimals: Math.min(4, Math.max(2, Math.round(2 + Math.log10(Math.abs(to.unit))))) };
}

function describe({ axes, values }: Position, row: number): string {
  return `${axes[0].name}, ${axes[1].name} (${values[0][row]}, ${values[1][row]})`;
}

function describeOutside(position: Position, row: number, { longitude, latitude }: Converted, crs: Crs): string {
  const place = `${Math.abs(latitude).toFixed(1)}°${latitude < 0 ? 'S' : 'N'} ${Math.abs(longitude).toFixed(1)}°${longitude < 0 ? 'W' : 'E'}`;
  return `${describe(position, row)} lies at ${place}, far outside the area of ${labelOfCrs(crs)}.`;
}

function reprojecting(edit: ReprojectEdit, fields: FieldSet, pairs: Field[][]): Step['apply'] {
  const { from, to } = edit;
  const convert = checkedConverter(from, to, edit.shift);
  const output = outputOf(edit);
  const [scalarField, counitField] = [fields.get('scalco'), fields.get('counit')];
  let block: HeaderBlock;
  let problems: Problems;

  function refuse(row: number, message: string, advice = ''): false {
    problems.add(block.traces[row], () => ({ kind: 'failed', message, advice }));
    return false;
  }

  function locate(position: Position, row: number, counit: number): boolean {
    const x = position.values[0][row];
    const y = position.values[1][row];
    if (counit === 4 && !(isPackedAngle(x) && isPackedAngle(y)))
      return refuse(row, `${describe(position, row)} is not degrees, minutes and seconds, as counit 4 says.`);
    const converted = from.projection ? convert(x, y) : convert(toDegrees(x, counit), toDegrees(y, counit));
    if (!Number.isFinite(converted.x + converted.y)) {
      const message = `${describe(position, row)} cannot be converted from ${labelOfCrs(from)} to ${labelOfCrs(to)}.`;
      return refuse(row, message, 'Check both systems, scalco and counit.');
    }
    const { outside } = converted;
    if (outside)
      problems.remark('outside', block.traces[row], () => describeOutside(position, row, converted, outside));
    position.converted = converted;
    return true;
  }

  function store(field: Field, row: number, coordinate: number, scalar: number): void {
    const { integer } = VALUE_TYPES[field.type];
    const decimals = output.counit === 4 && integer ? -Math.round(Math.log10(applyScalar(1, scalar))) : FLOAT_DECIMALS;
    const value = output.counit === LENGTH_COUNIT ? coordinate : fromDegrees(coordinate, output.counit, decimals);
    const raw = removeScalar(value, scalar);
    const stored = integer ? roundHalfAway(raw) : raw;
    if (fitsType(field.type, stored)) block.write(field, row, stored);
    else refuse(row, `${value} does not fit ${field.name} (bytes ${byteLabel(field)}).`);
  }

  function write(positions: Position[], row: number, oldScalar: number): void {
    let size = 0;
    for (const { converted } of positions)
      if (converted) size = Math.max(size, Math.abs(converted.x), Math.abs(converted.y));
    if (output.counit !== LENGTH_COUNIT) size = fromDegrees(size, output.counit, FLOAT_DECIMALS);
    const wanted = -(10 ** output.decimals);
    const scalar = holds(oldScalar, size, output.decimals)
      ? oldScalar
      : holds(wanted, size, output.decimals)
        ? wanted
        : (chooseScalar(size, output.decimals, []) ?? 1);
    if (!holds(scalar, size, output.decimals)) problems.remark('coarse', block.traces[row], () => coarse(scalar));
    block.write(scalarField, row, scalar);
    block.write(counitField, row, output.counit);
    for (const { axes, twins, twinValues, converted } of positions) {
      if (!converted) {
        // Twins that hold zero may hide old coordinates, which would mean something else in the new scalar and unit.
        if (twins.length > 0) for (const axis of axes) block.write(axis, row, 0);
        continue;
      }
      store(axes[0], row, converted.x, scalar);
      store(axes[1], row, converted.y, scalar);
      // An extension field that is in use is the one that readers believe.
      if (twins.some((twin, at) => twinHolds(twin, twinValues[at][row])))
        for (const twin of twins) store(twin, row, twin.name === axes[0].twin ? converted.x : converted.y, 1);
    }
  }

  return (headers, found) => {
    [block, problems] = [headers, found];
    const [scalars, counits] = [scalarField, counitField].map((field) => block.numbers(field, fields, false));
    const positions = pairs.map((axes): Position => {
      const twins = axes.flatMap(({ twin }) => fields.find(twin) ?? []);
      const twinValues = twins.map((twin) => block.numbers(twin, fields, false));
      return { axes, twins, twinValues, values: axes.map((field) => block.numbers(field, fields, true)) };
    });
    for (let row = 0; row < block.count; row++) {
      const fault = faultOfUnits(from, counits[row], scalars[row]);
      let [isUsed, isSound] = [false, true];
      for (const position of positions) {
        position.converted = undefined;
        if (position.values[0][row] === 0 && position.values[1][row] === 0) continue;
        isUsed = true;
        isSound &&= fault ? refuse(row, ...fault) : locate(position, row, counits[row]);
      }
      if (!isUsed) problems.passedOver++;
      else if (isSound) write(positions, row, scalars[row]);
    }
  };
}

function coarse(scalar: number): string {
  return `its coordinates are too large for more decimals, so scalco ${scalar} rounds them to ${applyScalar(1, scalar)}.`;
}

export function reprojectionStep(edit: ReprojectEdit, fields: FieldSet, traceCount: number): Step {
  const pairs = POSITIONS.map((names) => names.flatMap((name) => fields.find(name) ?? [])).filter(
    ({ length }) => length === 2,
  );
  const own = [...fields.withScalars(pairs.flat()), fields.get('counit')];
  const lengths = edit.lengthFactor
    ? placingStep(lengthsPlacing(edit.lengthFactor, fields), fields, traceCount)
    : undefined;
  // Most steps are made only to learn what they read and write, which needs no projection.
  let reproject: Step['apply'] | undefined;
  return {
    reads: [...own, ...(lengths?.reads ?? [])],
    writes: [...new Set([...own, ...(lengths?.writes ?? [])])],
    ranges: traceCount > 0 ? [{ first: 0, count: traceCount }] : [],
    apply(block, problems) {
      (reproject ??= reprojecting(edit, fields, pairs))(block, problems);
      const { passedOver } = problems;
      lengths?.apply(block, problems);
      // A trace with no offset has not been passed over.
      problems.passedOver = passedOver;
    },
  };
}
