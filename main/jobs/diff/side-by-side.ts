import { BINARY_FIELDS } from '../../../shared/format/binary-fields';
import { TEXT_BYTES } from '../../../shared/format/layout';
import { textLines } from '../../../shared/format/text';
import type { HeaderPairs } from '../../../shared/protocol/reports';
import { namesOf, withReader, type Dataset } from '../../edit/dataset';

type Entries = [name: string, value: string][];

function headersOf(dataset: Dataset, traceIndex: number, scaled: boolean): Entries[] {
  const { layout } = dataset.source;
  const { fileHeader } = namesOf(dataset, false);
  const trace = (): Entries =>
    withReader(dataset, 'view', (reader) => {
      const block = reader.headers(Float64Array.of(traceIndex));
      return reader.fields.all.map((field) => [field.name, String(block.values(field, reader.fields, scaled)[0])]);
    });
  return [
    traceIndex < layout.traceCount ? trace() : [],
    fileHeader ? BINARY_FIELDS.map((field) => [field.name, String(fileHeader.column(field)[0])]) : [],
    fileHeader
      ? textLines(fileHeader.bytes.subarray(0, TEXT_BYTES), layout.textEncoding).map((line, row) => [
          `line ${row + 1}`,
          line.trimEnd(),
        ])
      : [],
  ];
}

/** One trace's header, the binary header and the text header of two files. What a file lacks is empty. */
export function sideBySide({
  old,
  now,
  traceIndex,
  scaled,
}: {
  old: Dataset;
  now: Dataset;
  traceIndex: number;
  scaled: boolean;
}): HeaderPairs {
  const [left, right] = [old, now].map((dataset) =>
    headersOf(dataset, traceIndex, scaled).map((entries) => new Map(entries)),
  );
  return [`Trace ${traceIndex + 1}`, 'Binary header', 'Text header'].map((title, part) => ({
    title,
    rows: [...new Set([...left[part].keys(), ...right[part].keys()])].map((name) => ({
      name,
      old: left[part].get(name) ?? '',
      new: right[part].get(name) ?? '',
    })),
  }));
}
