// Integer fields that hold floats. Read as an integer, any everyday float is about a thousand million.
import type { Field } from '../../../shared/format/field';
import type { FieldSet } from '../../../shared/format/field-set';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { ANGULAR_COUNITS } from '../../../shared/geo/angles';
import { columnReader, POINTS } from '../../survey/model/columns';
import { inside } from './bounds';

const EVERYDAY = { low: 1e-3, high: 1e8 };
/** No length or coordinate is as large, in feet or in metres. */
const UNEARTHLY = 5e7;
const LEAST_SHARE = 0.95;
/** These may hold a date or a serial number, so they must read as whole floats. */
const COUNTERS = ['tracl', 'tracr', 'fldr', 'tracf', 'ep', 'cdp', 'cdpt', 'iline', 'xline'];
const EBCDIC_BLANKS = 0x40404040;

export interface FloatField {
  name: string;
  byte: number;
  /** The types that fit, the likelier first, each with what one trace then holds. */
  readings: { type: 'float32' | 'ibm32'; example: number }[];
}

export function findFloatFields(headers: HeaderBlock, fields: FieldSet): FloatField[] {
  const column = columnReader(headers, fields);
  const mostly = (name: string, test: (row: number) => boolean): boolean => {
    const rows = [...headers.traces.keys()].filter((row) => column(name)[row] !== 0);
    // A damaged header is no habit of the writer's.
    return rows.length > headers.count / 4 && rows.filter(test).length >= LEAST_SHARE * rows.length;
  };
  const readingsOf = (field: Field): FloatField['readings'] => {
    const stored = column(field.name);
    return (['float32', 'ibm32'] as const).flatMap((type) => {
      const values = headers.column({ ...field, type }) as Float64Array;
      const fits = (row: number): boolean =>
        inside(Math.abs(values[row]), EVERYDAY) &&
        stored[row] !== EBCDIC_BLANKS &&
        // An IBM fraction starts with a digit that is not 0.
        (type === 'float32' || (stored[row] & 0xf00000) !== 0) &&
        (!COUNTERS.includes(field.name) || Number.isInteger(values[row]));
      return mostly(field.name, fits) ? [{ type, example: values[stored.findIndex(Boolean)] }] : [];
    });
  };
  const candidates = fields.all
    .filter(({ name, type, scalar }) => type === 'int32' && (scalar ?? ['offset', ...COUNTERS].includes(name)))
    .filter(({ name }) => mostly(name, (row) => Math.abs(column(name)[row]) > UNEARTHLY))
    .map((field) => ({ name: field.name, byte: field.byte, readings: readingsOf(field) }))
    .filter(({ readings }) => readings.length > 0);
  // A true northing in centimetres may look like a float, but its easting then does not.
  const bothAxes = (name: string): boolean =>
    Object.values(POINTS).some(
      (axes) =>
        axes.some((axis) => axis === name) && axes.every((axis) => candidates.some((other) => other.name === axis)),
    ) && mostly(name, (row) => column('scalco')[row] >= -100 || ANGULAR_COUNITS.includes(column('counit')[row]));
  return candidates.filter(
    ({ name }) => bothAxes(name) || mostly(name, (row) => Math.abs(column(name, true)[row]) > UNEARTHLY),
  );
}
