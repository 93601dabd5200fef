// Revision 2.1 lets a file carry its own trace header layout, as XML in a ((SEG:Layout)) stanza.
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { UserError } from '../../shared/errors';
import { spanOf, type FieldDefinition } from '../../shared/format/field';
import { LIMITS, TRACE_HEADER_BYTES } from '../../shared/format/layout';
import type { FieldType } from '../../shared/format/value-types';
import { formatCount } from '../../shared/wording';

/* prettier-ignore */
const STANZA_TYPES = new Map<string, { type: FieldType; scalar?: string }>(Object.entries({
  int1: { type: 'int8' }, int2: { type: 'int16' }, int4: { type: 'int32' }, int8: { type: 'int64' },
  uint1: { type: 'uint8' }, uint2: { type: 'uint16' }, uint4: { type: 'uint32' }, uint8: { type: 'uint64' },
  ibmfp: { type: 'ibm32' }, ieee32: { type: 'float32' }, ieee64: { type: 'float64' },
  linetrc: { type: 'uint32' }, reeltrc: { type: 'uint32' }, linetrc8: { type: 'uint64' }, reeltrc8: { type: 'uint64' },
  coor4: { type: 'int32', scalar: 'scalco' }, elev4: { type: 'int32', scalar: 'scalel' },
  time2: { type: 'int16', scalar: 'sctrh' }, spnum4: { type: 'int32', scalar: 'scalsp' }, scale6: { type: 'int32' },
} as const));

export interface StanzaField extends FieldDefinition {
  scalar?: string;
  /** The entry counts only where its value is not zero. */
  ifNonZero?: boolean;
}

export interface StanzaLayout {
  standard: StanzaField[];
  extensions: { name: string; fields: StanzaField[] }[];
}

interface XmlHeader {
  '@name'?: string;
  entry?: { '@name'?: string; '@byte'?: string; '@type'?: string; '@if-non-zero'?: string }[];
  extension?: XmlHeader[];
}

export function parseLayoutStanza(xml: string): StanzaLayout {
  if (xml.length > LIMITS.xmlBytes)
    throw new UserError(`it is longer than the limit of ${formatCount(LIMITS.xmlBytes)} bytes`);
  if (/<!(DOCTYPE|ENTITY)/i.test(xml))
    throw new UserError('it declares a document type or entities, which are not allowed');
  const valid = XMLValidator.validate(xml);
  if (valid !== true) throw new UserError(`its XML is not well-formed at line ${valid.err.line}`);
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    processEntities: false,
    maxNestedTags: LIMITS.xmlDepth,
    isArray: (name) => name === 'entry' || name === 'extension',
  });
  const root = (parser.parse(xml) as Record<string, XmlHeader | undefined>)['segy-layout'];
  if (!root) throw new UserError('it has no segy-layout element');
  const layout = {
    standard: fieldsOf(root),
    extensions: (root.extension ?? []).map((extension) => ({
      name: extension['@name'] ?? '',
      fields: fieldsOf(extension),
    })),
  };
  if (
    layout.extensions.reduce((sum, { fields }) => sum + fields.length, layout.standard.length) > LIMITS.layoutFields
  ) {
    throw new UserError(`it has more than ${formatCount(LIMITS.layoutFields)} entries`);
  }
  return layout;
}

function fieldsOf(header: XmlHeader): StanzaField[] {
  return (header.entry ?? []).flatMap((entry) => {
    // Names go into CSV headers and expressions, so they are reduced to identifiers.
    const name = (entry['@name'] ?? '')
      .slice(0, 64)
      .replace(/\W/g, '_')
      .replace(/^(?=\d)/, '_');
    const kind = STANZA_TYPES.get(entry['@type']?.toLowerCase() ?? '');
    if (!name || !kind) throw new UserError(`the entry "${name}" lacks a name or a known type`);
    const ifNonZero = !/^\s*(0|false)\s*$/i.test(entry['@if-non-zero'] ?? '0');
    const fields: StanzaField[] = [{ name, byte: Number(entry['@byte']), ...kind, ifNonZero }];
    if (entry['@type']?.toLowerCase() === 'scale6')
      fields.push({ name: `${name}_exp`, byte: fields[0].byte + 4, type: 'int16' });
    for (const { offset, width } of fields.map(spanOf)) {
      if (!Number.isInteger(offset) || offset < 0 || offset + width > TRACE_HEADER_BYTES)
        throw new UserError(`the entry "${name}" lies outside the header`);
    }
    return fields;
  });
}
