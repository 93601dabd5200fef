import { messageOf } from '../../shared/errors';
import { fieldsOverlap, type Field } from '../../shared/format/field';
import { FieldSet } from '../../shared/format/field-set';
import {
  FILE_HEADER_BYTES,
  TEXT_BYTES,
  TRACE_HEADER_BYTES,
  type Layout,
  type Warning,
} from '../../shared/format/layout';
import {
  EXTENSION_FIELDS,
  PASSCAL_FIELDS,
  SOURCE_DIRECTION_FIELDS,
  SU_FIELDS,
  TRACE_FIELDS,
} from '../../shared/format/trace-fields';
import { isValidScalar } from '../../shared/format/header-block';
import { viewOf } from '../../shared/format/value-types';
import { sequence } from '../../shared/ranges';
import { headerName } from './chain/header-bytes';
import type { Evidence } from './detect/evidence';
import type { StanzaField, StanzaLayout } from './layout-stanza';

const FIRST_EXTENSION = 'SEG00001';
const TIME_SCALAR_AT = 214;
const STANZA_START = /^\s*\(\(/;
const LAYOUT_START = /^\s*\(\(\s*seg\s*:\s*layout[^)]*\)\)\s*/i;
const STANZA_LABEL = "From the file's layout stanza";

/** The trace header fields that this file has: the standard's, its extension headers' and its layout stanza's. */
export async function fieldsOfFile(
  evidence: Evidence,
  layout: Layout,
): Promise<{ fields: Field[]; warnings: Warning[] }> {
  if (layout.container !== 'segy')
    return { fields: [...(layout.container === 'su' ? SU_FIELDS : PASSCAL_FIELDS)], warnings: [] };
  const warnings: Warning[] = [];
  let stanza: StanzaLayout = { standard: [], extensions: [] };
  const xml = layoutXml(evidence, layout);
  try {
    if (xml !== undefined) stanza = (await import('./layout-stanza')).parseLayoutStanza(xml);
  } catch (error) {
    warnings.push({
      code: 'layout-stanza',
      message: `The file declares its own header layout, but the stanza cannot be used: ${messageOf(error)}. Using the standard layout; place fields with --define.`,
    });
  }

  const base =
    layout.revision >= 2
      ? [...TRACE_FIELDS, ...SOURCE_DIRECTION_FIELDS]
      : layout.revision === 0
        ? revision0Fields(evidence, layout)
        : TRACE_FIELDS;
  const extensions = Array.from(sequence(1, layout.headerBytes / TRACE_HEADER_BYTES - 1), (number) => {
    const header = evidence.header(layout.firstTraceOffset + number * TRACE_HEADER_BYTES);
    const ownName = header && /^\w+$/.test(headerName(header)) ? headerName(header) : undefined;
    const others = stanza.extensions.filter(({ name }) => name !== FIRST_EXTENSION);
    const name = ownName ?? (number === 1 ? FIRST_EXTENSION : others[number - 2]?.name);
    const declared =
      stanza.extensions.find((extension) => extension.name.toUpperCase() === name?.toUpperCase())?.fields ?? [];
    const prefixes = [`ext${number}`, ...(name && /^\w+$/.test(name) ? [name] : [])];
    const unconditional = declared.filter(({ ifNonZero }) => !ifNonZero).map(({ byte }) => byte);
    return rearrange(name === FIRST_EXTENSION ? EXTENSION_FIELDS : [], declared).map((field) => ({
      ...field,
      ...(name === FIRST_EXTENSION && unconditional.includes(field.byte) && { holdsZero: true }),
      name: `${prefixes[0]}.${field.name}`,
      byte: field.byte + number * TRACE_HEADER_BYTES,
      aliases: prefixes.flatMap((prefix) =>
        [field.name, ...(field.aliases ?? [])].map((alias) => `${prefix}.${alias}`),
      ),
    }));
  }).flat();

  const standard = rearrange(base, stanza.standard).map((field) => {
    const twin = extensions.find(({ name }) => name === `ext1.${field.name}`);
    return twin ? { ...field, twin: twin.name } : field;
  });
  return { fields: [...standard, ...extensions], warnings };
}

/** Revision 0 left the time scalar's bytes to vendors, so there it counts only if it could be one. */
function revision0Fields(evidence: Evidence, layout: Layout): readonly Field[] {
  const header = evidence.header(layout.firstTraceOffset);
  if (!header || isValidScalar(viewOf(header).getInt16(TIME_SCALAR_AT, layout.byteOrder === 'little')))
    return TRACE_FIELDS;
  return TRACE_FIELDS.map((field) => (field.scalar === 'sctrh' ? { ...field, scalar: undefined } : field));
}

/** A field that the stanza names goes where it says. One that it leaves out stays, unless its bytes are taken. */
function rearrange(standard: readonly Field[], declared: readonly StanzaField[]): Field[] {
  if (declared.length === 0) return [...standard];
  const known = new FieldSet(standard);
  const placed = new Map<string, Field>();
  for (const entry of declared) {
    const field = known.find(entry.name);
    // The standard's own stanza calls these int2, though the standard's text makes them unsigned.
    const type = field?.type === 'uint16' && entry.type === 'int16' ? 'uint16' : entry.type;
    const name = field?.name ?? entry.name.replace(/^(trace|count|file|pi)$/i, '$1_');
    placed.set(name.toLowerCase(), {
      label: STANZA_LABEL,
      ...field,
      name,
      byte: entry.byte,
      type,
      scalar: entry.scalar,
    });
  }
  const moved = [...placed.values()];
  const kept = standard.filter(
    (field) => !placed.has(field.name) && !moved.some((other) => fieldsOverlap(field, other)),
  );
  return [...moved, ...kept].sort((a, b) => a.byte - b.byte);
}

function layoutXml(evidence: Evidence, layout: Layout): string | undefined {
  let xml: string | undefined;
  for (let record = 0; record < layout.extendedTextCount; record++) {
    const text = evidence.recordText(layout.textOffset + FILE_HEADER_BYTES + record * TEXT_BYTES);
    if (xml === undefined) xml = LAYOUT_START.test(text) ? text.replace(LAYOUT_START, '') : undefined;
    else if (STANZA_START.test(text)) break;
    else xml += text;
  }
  return xml?.replaceAll('\0', ' ').replaceAll('\x85', '\n').trim();
}
