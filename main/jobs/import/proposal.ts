// What the window proposes for a table's columns. The user sees it before anything is matched.
import type { FieldSet } from '../../../shared/format/field-set';
import type { TablePreview } from '../../../shared/protocol/reports';
import { TRACE_KEY } from './columns';
import { trailingUnitOf, withoutBrackets } from './units';

const SHOTPOINT_FIELDS = ['sp', 'ep', 'fldr'];
const PAIRED_KEYS = [[TRACE_KEY], ['fldr', 'tracf'], ['iline', 'xline'], ['cdp', 'cdpt']];
const SINGLE_KEYS = ['cdp', 'ep', 'sp', 'fldr', 'tracl', 'tracr'];
const OWNERS = { s: /^(source|src|shot|sp|s)/, g: /^(receiver|rcv|rec|group|r|g)/, cdp: /^(cdp|cmp|bin|midpoint)/ };

/** Headings in lower case, with letters and digits only. */
// prettier-ignore
const ROLES: Record<string, RegExp> = {
  shot: /^(shot|sp|shotpoint|shotpt|sourcepoint|vp|station|stn|point)(no|nr|num|number|id)?$/,
  x: /^(utm|grid|map)?(x|e|east|easting)(coord|coordinate|utm)?$/,
  y: /^(utm|grid|map)?(y|n|north|northing)(coord|coordinate|utm)?$/,
  z: /^(z|elev|elevation|height)$/,
  cdp: /^(cdp|cmp|ensemble)(no|nr|num|number)$/,
  fldr: /^(record|fieldrecord|ffid)(no|nr|num|number)?$/,
  tracf: /^(ch|chan|channel)(no|nr|num|number)?$/,
  iline: /^(il|inl|inline)(no|nr|num|number)?$/,
  xline: /^(xl|crl|xline|crossline)(no|nr|num|number)?$/,
  [TRACE_KEY]: /^trace(no|nr|num)$/,
};

interface Role {
  role: string;
  /** Whose position it is, if the heading says. */
  owner?: string;
}

export function roleOf(title: string): Role | undefined {
  const bare = withoutBrackets(title);
  const name = trailingUnitOf(bare) ? bare.replace(/[\s_/,]+[^\s_/,]*$/, '') : bare;
  const word = name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
  const role = Object.keys(ROLES).find((own) => ROLES[own].test(word));
  if (role) return { role };
  for (const [owner, prefix] of Object.entries(OWNERS)) {
    const axis = ['x', 'y', 'z'].find((own) => prefix.test(word) && ROLES[own].test(word.replace(prefix, '')));
    if (axis) return { role: axis, owner };
  }
  return undefined;
}

/** `isInUse` says whether the file's traces have values in a field. */
export function propose(
  titles: readonly string[],
  byTitle: readonly string[],
  fields: FieldSet,
  isInUse: (name: string) => boolean,
): TablePreview['proposal'] {
  const roles = titles.map(roleOf);
  const mapping = [...byTitle];
  const offer = (at: number, name: string): void => {
    if (!mapping[at] && !mapping.includes(name) && (name === TRACE_KEY || fields.find(name))) mapping[at] = name;
  };
  roles.forEach((own, at) => own && !/^(shot|[xyz])$/.test(own.role) && offer(at, own.role));

  const isKey = (name: string): boolean => mapping.includes(name) && (name === TRACE_KEY || isInUse(name));
  const shotAt = roles.findIndex((own) => own?.role === 'shot');
  let keys = PAIRED_KEYS.find((names) => names.every(isKey))?.map((name) => mapping.indexOf(name));
  const single = mapping.findIndex((name) => SINGLE_KEYS.includes(name) && isKey(name));
  if (!keys && single >= 0) keys = [single];
  // Files keep the shotpoint in several places, and a column called SP means whichever this one uses.
  const shotField = SHOTPOINT_FIELDS.find((name) => isInUse(name) && !mapping.includes(name));
  if (!keys && shotAt >= 0 && shotField) [keys, mapping[shotAt]] = [[shotAt], shotField];
  if (shotAt >= 0) offer(shotAt, 'ep');
  keys ??= PAIRED_KEYS.map((names) => names.map((name) => mapping.indexOf(name))).find((at) => !at.includes(-1)) ?? [0];

  const on = keys.map((at) => mapping[at]);
  const usualOwner = on.includes('tracf') ? 'g' : SHOTPOINT_FIELDS.includes(on[0]) ? 's' : 'cdp';
  let realWorld = false;
  roles.forEach((own, at) => {
    if (!own || !/^[xyz]$/.test(own.role) || mapping[at]) return;
    const { role, owner = usualOwner } = own;
    offer(at, role !== 'z' ? owner + role : owner === 's' ? 'selev' : 'gelev');
    realWorld ||= mapping[at] !== '';
  });
  return { mapping, keys, realWorld };
}
