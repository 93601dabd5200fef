// Small .xlsx workbooks, built in code.
import { strToU8, zipSync } from 'fflate';

const TYPES = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function links(targets) {
  const each = targets.map(([kind, to], at) => `<Relationship Id="r${at}" Type="${TYPES}/${kind}" Target="${to}"/>`);
  return `<Relationships>${each.join('')}</Relationships>`;
}

/** A cell is a number, a shared string, null, or `{ t, xml }` for any other. `parts` replace or add parts. */
export function workbookParts(sheets, parts = {}) {
  const strings = [];
  const cellXml = (cell, place) => {
    if (cell === null) return '';
    if (typeof cell === 'number') return `<c r="${place}"><v>${cell}</v></c>`;
    if (typeof cell === 'string') return `<c r="${place}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    return `<c r="${place}" t="${cell.t ?? 'n'}">${cell.xml}</c>`;
  };
  const rowXml = (cells, row) =>
    `<row r="${row + 1}">${cells.map((cell, at) => cellXml(cell, `${'ABCDEFGH'[at]}${row + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const sheetParts = names.map((name, at) => [
    `xl/s${at}.xml`,
    `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`,
  ]);
  return {
    '_rels/.rels': links([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links([
      ...names.map((_, at) => ['worksheet', `s${at}.xml`]),
      ['sharedStrings', '/xl/strings.xml'],
    ]),
    'xl/strings.xml': `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    ...Object.fromEntries(sheetParts),
    ...parts,
  };
}

export function zipped(parts) {
  const files = Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)]));
  return Buffer.from(zipSync(files, { mtime: '2020-06-01' }));
}

export function workbook(sheets, parts) {
  return zipped(workbookParts(sheets, parts));
}
