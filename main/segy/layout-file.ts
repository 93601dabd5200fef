// A saved set of custom fields.
import * as v from 'valibot';
import { UserError } from '../../shared/errors';
import type { FieldDefinition } from '../../shared/format/field';
import { FIELD_TYPES } from '../../shared/format/value-types';
import { naming } from '../io/failures';
import { parseStored, writeStored } from '../io/stored-json';
import { readUserText } from '../io/user-text';

const LAYOUT_VERSION = 1;

const layoutSchema = v.object({
  fields: v.array(v.object({ name: v.pipe(v.string(), v.trim()), byte: v.number(), type: v.picklist(FIELD_TYPES) })),
});

export function readLayoutFile(filePath: string): Promise<FieldDefinition[]> {
  return naming(filePath, async () => {
    const parsed = v.safeParse(layoutSchema, parseStored(filePath, await readUserText(filePath), LAYOUT_VERSION));
    if (parsed.success) return parsed.output.fields;
    throw new UserError(
      `${v.getDotPath(parsed.issues[0])}: ${parsed.issues[0].message}. Each field needs a name, a byte and a type.`,
    );
  });
}

export function writeLayoutFile(filePath: string, fields: readonly FieldDefinition[]): Promise<void> {
  return writeStored(filePath, LAYOUT_VERSION, { fields });
}
