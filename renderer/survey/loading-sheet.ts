// What an interpretation system asks for when it loads a file, as cells for a spreadsheet.
import { byteLabel } from '../../shared/format/field';
import type { FieldSet } from '../../shared/format/field-set';
import { summaryRows } from '../../shared/format/summary';
import type { FileState } from '../../shared/protocol/protocol';
import { surveyRows, type Survey } from '../../shared/protocol/survey';

export function loadingSheet(file: FileState, fields: FieldSet, survey: Survey | undefined): string[][] {
  const grid = survey?.grid;
  const bytesOf = (label: string, name: string): string[] => {
    const field = fields.find(name);
    return [`${label} bytes`, field ? `${byteLabel(field)}, ${field.type}` : name];
  };
  // A spreadsheet would run a name that begins like a formula.
  const name = file.name.replace(/[\t\r\n"]/g, ' ').replace(/^\s*[=+\-@]/, "'$&");
  return [
    ['File', name],
    ...summaryRows(file.layout, file.sizeBytes),
    ...(survey ? surveyRows(survey).filter(([label]) => !label.startsWith('Corner')) : []),
    ...(grid ? [bytesOf('Inline', grid.inlineField), bytesOf('Crossline', grid.crosslineField)] : []),
    ...(grid ? [['Corner', 'Inline', 'Crossline', 'X', 'Y']] : []),
    ...(grid?.corners ?? []).map(({ iline, xline, x, y }, at) => [at + 1, iline, xline, x ?? '', y ?? ''].map(String)),
  ];
}
