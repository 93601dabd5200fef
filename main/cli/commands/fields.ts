import type { Command } from 'commander';
import { BINARY_FIELDS } from '../../../shared/format/binary-fields';
import { byteLabel, type Field } from '../../../shared/format/field';
import { FieldSet } from '../../../shared/format/field-set';
import { LIMITS, TRACE_HEADER_BYTES } from '../../../shared/format/layout';
import { EXTENSION_FIELDS, SOURCE_DIRECTION_FIELDS, TRACE_FIELDS } from '../../../shared/format/trace-fields';
import { fieldsOf } from '../../edit/dataset';
import { requireReplaceable } from '../../io/output-file';
import { readLayoutFile, writeLayoutFile } from '../../segy/layout-file';
import { addReadingOptions, describe, type ReadingOptions } from '../options';
import { addForceOption } from '../output';
import { openAndWarn } from '../run';
import { aligned, print, printJson } from '../terminal';

function prefixed(prefix: string, fields: readonly Field[], shift = 0): Field[] {
  return fields.map((field) => ({
    ...field,
    name: prefix + field.name,
    byte: field.byte + shift,
    aliases: field.aliases?.map((alias) => prefix + alias),
  }));
}

async function fields(
  file: string | undefined,
  options: ReadingOptions & { json?: boolean; saveLayout?: string; force?: boolean },
): Promise<void> {
  const definitions = [
    ...(options.layout === undefined ? [] : await readLayoutFile(options.layout)),
    ...(options.define ?? []),
  ];
  const standard = new FieldSet([
    ...TRACE_FIELDS,
    ...SOURCE_DIRECTION_FIELDS,
    ...prefixed('ext1.', EXTENSION_FIELDS, TRACE_HEADER_BYTES),
  ]);
  const known =
    file === undefined
      ? standard.withDefinitions(definitions, (LIMITS.extensionHeaders + 1) * TRACE_HEADER_BYTES)
      : fieldsOf(await openAndWarn(file, options));
  if (options.saveLayout !== undefined) {
    await requireReplaceable(options.saveLayout, {
      inputs: file === undefined ? [] : [file],
      replace: options.force ?? false,
    });
    return writeLayoutFile(options.saveLayout, definitions);
  }
  const all = [...known.all, ...prefixed('bin.', BINARY_FIELDS)];
  if (options.json)
    return printJson(
      all.map(({ name, byte, type, label, scalar, aliases = [] }) => ({ name, byte, type, label, scalar, aliases })),
    );
  await print(
    ...aligned([
      ['name', 'bytes', 'type', 'meaning', 'aliases'],
      ...all.map((field) => [field.name, byteLabel(field), field.type, field.label, field.aliases?.join(' ') ?? '']),
    ]),
  );
}

export function define(command: Command): void {
  describe(
    command,
    'List the field names: the standard ones, or those of a file.',
    'fields',
    'fields --define shot=197:ibm32 --save-layout vendor.json',
  )
    .argument('[file]')
    .option('--json', 'print JSON')
    .option('--save-layout <file>', 'save the custom fields for --layout');
  addReadingOptions(addForceOption(command)).action(fields);
}
