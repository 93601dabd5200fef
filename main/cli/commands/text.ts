import type { Command } from 'commander';
import { CONTAINER_NAMES } from '../../../shared/format/layout';
import { UserError } from '../../../shared/errors';
import { TEXT_BYTES } from '../../../shared/format/layout';
import { detectTextEncoding, textLines } from '../../../shared/format/text';
import { readFurtherText } from '../../segy/open';
import { addReadingOptions, describe, type ReadingOptions } from '../options';
import { openAndWarn } from '../run';
import { print } from '../terminal';

async function text(file: string, options: ReadingOptions & { first?: boolean }): Promise<void> {
  const { source } = await openAndWarn(file, options);
  if (source.layout.container !== 'segy')
    throw new UserError(`${file}: a ${CONTAINER_NAMES[source.layout.container]} file has no text header.`);
  const further = options.first
    ? []
    : readFurtherText(source).map(({ bytes }) => textLines(bytes, options.textEncoding ?? detectTextEncoding(bytes)));
  for (const lines of [textLines(source.fileHeader.subarray(0, TEXT_BYTES), source.layout.textEncoding), ...further])
    await print(...lines.map((line) => line.replace(/ +$/, '')));
}

export function define(command: Command): void {
  describe(command, 'Print the text header, any extended ones and any trailer, 40 lines each.', 'text line7.sgy')
    .argument('<file>')
    .option('--first', 'only the first text header, as set --text takes it');
  addReadingOptions(command).action(text);
}
