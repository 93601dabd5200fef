import type { Command } from 'commander';
import { CONTAINER_NAMES } from '../../../shared/format/layout';
import { UserError } from '../../../shared/errors';
import { BINARY_FIELDS, isRevision2Field } from '../../../shared/format/binary-fields';
import { meaningOf } from '../../../shared/format/codes';
import { byteLabel } from '../../../shared/format/field';
import { HeaderBlock } from '../../../shared/format/header-block';
import { addReadingOptions, describe, type ReadingOptions } from '../options';
import { openAndWarn } from '../run';
import { aligned, print, printJson } from '../terminal';

async function binary(file: string, options: ReadingOptions & { json?: boolean; all?: boolean }): Promise<void> {
  const { layout, fileHeader } = (await openAndWarn(file, options)).source;
  if (layout.container !== 'segy')
    throw new UserError(`${file}: a ${CONTAINER_NAMES[layout.container]} file has no binary header.`);
  const block = HeaderBlock.ofFileHeader(fileHeader, layout.byteOrder === 'little');
  const values = BINARY_FIELDS.filter((field) => options.all || layout.revision >= 2 || !isRevision2Field(field)).map(
    (field) => ({ field, value: block.column(field)[0] }),
  );
  if (options.json) return printJson(Object.fromEntries(values.map(({ field, value }) => [field.name, value])));
  await print(
    ...aligned(
      values.map(({ field, value }) => [
        field.name,
        String(value),
        byteLabel(field),
        [field.label, meaningOf(field.codes, value)].filter(Boolean).join(': '),
      ]),
      [1],
    ),
  );
}

export function define(command: Command): void {
  describe(command, 'Print the binary header: name, value, bytes and meaning.', 'binary line7.sgy')
    .argument('<file>')
    .option('--json', 'print JSON')
    .option('--all', "show the revision 2 fields whatever the file's revision");
  addReadingOptions(command).action(binary);
}
