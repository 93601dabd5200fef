// Where a number may be stored in a header: at any byte, as any type, times any power of ten.
import { parseValue } from '../../shared/expression/numbers';
import { UserError } from '../../shared/errors';
import { fieldsOverlap, type Field } from '../../shared/format/field';
import { applyScalar } from '../../shared/format/header-block';
import { FIELD_TYPES, VALUE_TYPES, type FieldType, type Value } from '../../shared/format/value-types';
import { formatCount } from '../../shared/wording';
import { isPlaceOf, valueAt, type Header, type Place } from './readings';

interface Wanted {
  value: Value;
  /** What its last typed digit is worth. */
  unit: number;
}

export interface Hit extends Place {
  stored: Value;
  /** The stored value is the wanted one times ten to this power. */
  power: number;
  exact: boolean;
  /** The lower, the likelier. */
  doubt: number;
}

/** As far as degrees kept in billionths. */
const LARGEST_POWER = 9;
/** A field that is coarser than the typed number must still agree with it this closely. */
const COARSEST_MATCH = 1e-3;
/** Half the gap between neighbouring floats, at worst, as a share of their size. IBM floats were often truncated. */
const FLOAT_ERROR: Partial<Record<FieldType, number>> = { ibm32: 2 ** -20, float32: 2 ** -24 };
// prettier-ignore
const TYPE_DOUBT: Record<FieldType, number> = {
  int32: 0, int16: 1, uint32: 1, uint16: 1, float32: 1, ibm32: 1, float64: 2, int64: 4, uint64: 4, int8: 5, uint8: 5,
};

/** "1,234" may be either of two numbers, and both are looked for. */
function parseWanted(text: string): Wanted[] {
  const bare = text.replace(/[\s'’]/g, '').replace('−', '-');
  const spellings = [
    bare,
    /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(bare) ? bare.replaceAll(',', '') : '',
    /^[+-]?(\d*|\d{1,3}(\.\d{3})+),\d*(e[+-]?\d+)?$/i.test(bare) ? bare.replaceAll('.', '').replace(',', '.') : '',
  ];
  const wanted = spellings.flatMap((spelling) => {
    const value = parseValue(spelling);
    if (value === undefined || !Number.isFinite(Number(value))) return [];
    const [, decimals = '', exponent = '0'] = /(?:\.(\d*))?(?:e(.+))?$/i.exec(spelling) ?? [];
    return [{ value, unit: 10 ** (Number(exponent) - decimals.length) }];
  });
  if (wanted.length === 0) throw new UserError(`"${text.trim()}" is not a number. Type one like 452045.3.`);
  return wanted;
}

function match(stored: Value, type: FieldType, { value, unit }: Wanted): Omit<Hit, keyof Place> | undefined {
  // Zero has no scale, and an integer past 2^53 would match its neighbours as a float.
  if (value === 0 || typeof value === 'bigint')
    return String(stored) === String(value) ? { stored, power: 0, exact: true, doubt: 0 } : undefined;
  const power = Math.round(Math.log10(Number(stored) / value)) + 0;
  if (!(Math.abs(power) <= LARGEST_POWER)) return undefined;
  const size = Math.abs(value);
  const miss = Math.abs(Number(stored) / 10 ** power - value);
  const exact = miss <= size * 4 * Number.EPSILON;
  const grain = VALUE_TYPES[type].integer ? 0.5 / 10 ** power : size * (FLOAT_ERROR[type] ?? 0);
  const allowed = Math.max(unit / 2, grain <= size * COARSEST_MATCH ? grain : 0);
  if (miss > allowed + size * Number.EPSILON) return undefined;
  // The fewer digits that agree, the likelier that they do so by chance.
  const roughness = exact ? 0 : Math.max(1, 7 + 2 * Math.log10(allowed / size));
  const scaleDoubt = power === 0 ? 0 : 2 + Math.abs(power) / 4 + (power < 0 || !VALUE_TYPES[type].integer ? 2 : 0);
  return { stored, power, exact, doubt: roughness + scaleDoubt };
}

function placeDoubt(header: Header, fields: readonly Field[], place: Place, power: number): number {
  const field = fields.find((other) => isPlaceOf(other, place));
  if (!field) {
    const offset = place.byte - 1;
    const alignment = Math.min(4, VALUE_TYPES[place.type].bytes);
    return TYPE_DOUBT[place.type] + (offset % 2 === 1 ? 5 : offset % alignment === 0 ? 0 : 2);
  }
  const scalar = fields.find(({ name }) => name === field.scalar);
  const scaledSo = scalar && power !== 0 && applyScalar(10 ** power, Number(valueAt(header, scalar))) === 1;
  return scaledSo ? -4 : -2;
}

/** The likeliest first. */
export function findValue(header: Header, fields: readonly Field[], text: string): Hit[] {
  const wanted = parseWanted(text);
  const hits: Hit[] = [];
  for (let byte = 1; byte <= header.bytes.length; byte++) {
    for (const type of FIELD_TYPES) {
      const stored = valueAt(header, { byte, type });
      if (stored === undefined) continue;
      // An unsigned type adds nothing where the signed one reads the same.
      if (type.startsWith('u') && stored === valueAt(header, { byte, type: type.slice(1) as FieldType })) continue;
      const found = wanted.map((one) => match(stored, type, one)).find((one) => one !== undefined);
      if (found)
        hits.push({
          ...found,
          byte,
          type,
          doubt: found.doubt + placeDoubt(header, fields, { byte, type }, found.power),
        });
    }
  }
  return withoutEchoes(hits.sort((a, b) => a.doubt - b.doubt));
}

/** A small integer is also the one in its last byte, and in the eight that end there. Those say nothing new. */
function withoutEchoes(hits: readonly Hit[]): Hit[] {
  const kept = new Map<string, Hit[]>();
  return hits.filter((hit) => {
    const same = kept.get(String(hit.stored)) ?? [];
    const rare = ![2, 4].includes(VALUE_TYPES[hit.type].bytes) || Number(hit.stored) === 0;
    if (rare && same.some((other) => fieldsOverlap({ ...other, name: '' }, { ...hit, name: '' }))) return false;
    same.push(hit);
    kept.set(String(hit.stored), same);
    return true;
  });
}

/** What must be done to the stored value to give the wanted one. */
export function scaleText({ power, exact }: Hit): string {
  const scale = power === 0 ? 'as stored' : `${power > 0 ? '÷' : '×'} ${formatCount(10 ** Math.abs(power))}`;
  return exact ? scale : `${scale}, rounded`;
}
