// What the user chooses for a table, and how the choices come back for the next one with the same headings.
import type { Preferences } from '../../shared/protocol/preferences';
import type { TablePreview } from '../../shared/protocol/reports';

const REMEMBERED_TABLES = 20;
/** These keep the preferences within their limits. */
const MOST_COLUMNS = 200;
const LONGEST_HEADING = 100;
const MOST_KEYS = 8;

type Remembered = Preferences['tableMappings'][number];
export type Choices = Omit<Remembered, 'columns'>;

function headingsOf({ columns }: TablePreview): string[] {
  return columns.map((title) => title.toLowerCase().slice(0, LONGEST_HEADING));
}

function isFor(preview: TablePreview, { columns, mapping }: Remembered): boolean {
  return mapping.length === columns.length && JSON.stringify(columns) === JSON.stringify(headingsOf(preview));
}

/** The remembered choices, if this file has their fields, or else the proposed ones. */
export function firstChoices(
  preview: TablePreview | undefined,
  { tableMappings, scaled }: Preferences,
  fields: readonly { name: string }[],
): Choices {
  const exists = (name: string): boolean => ['', 'trace'].includes(name) || fields.some((field) => field.name === name);
  const remembered = preview && tableMappings.find((own) => isFor(preview, own) && own.mapping.every(exists));
  const { mapping = [], keys = [], realWorld = false } = preview?.proposal ?? {};
  const meaning = remembered?.meaning ?? (scaled || realWorld ? 'scaled' : undefined);
  if (remembered) return { ...remembered, mapping: [...remembered.mapping], keys: [...remembered.keys], meaning };
  return { mapping, keys, meaning, interpolate: false, spread: false };
}

export function remembering(
  preview: TablePreview,
  choices: Choices,
  { tableMappings }: Preferences,
): Partial<Preferences> {
  if (preview.columns.length > MOST_COLUMNS) return {};
  const keys = choices.keys.filter((at) => choices.mapping[at]).slice(0, MOST_KEYS);
  // Headings that are all field names may be an export, which is scaled one day and not the next.
  const isOwn = choices.mapping.every((name, at) => name === preview.mapping[at]);
  const latest = { ...choices, keys, meaning: isOwn ? undefined : choices.meaning, columns: headingsOf(preview) };
  return {
    tableMappings: [latest, ...tableMappings.filter((own) => !isFor(preview, own))].slice(0, REMEMBERED_TABLES),
  };
}
