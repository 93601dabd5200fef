import { byteLabel, type FieldDefinition } from '../../shared/format/field';
import type { BatchContents } from '../../shared/protocol/batch';
import { counted } from '../../shared/wording';

/** Says where a file's own custom fields disagree with the fields that the dialog lists, and which of them is used. */
export function definitionNotes(
  definitions: readonly FieldDefinition[],
  defining: BatchContents['defining'],
  listed: readonly FieldDefinition[],
): string[] {
  return listed.flatMap((field) => {
    const namesake = ({ name }: FieldDefinition): boolean => name.toLowerCase() === field.name.toLowerCase();
    const differing = defining.filter((file) =>
      file.definitions.some((own) => namesake(own) && (own.byte !== field.byte || own.type !== field.type)),
    );
    if (differing.length === 0) return [];
    const others = differing.length > 1 ? ` and ${counted(differing.length - 1, 'other file')}` : '';
    const outcome = definitions.some(namesake)
      ? `This export reads bytes ${byteLabel(field)} as ${field.type} in every file.`
      : 'This export reads it from there.';
    return [`${field.name} is defined differently in ${differing[0].name}${others}. ${outcome}`];
  });
}
