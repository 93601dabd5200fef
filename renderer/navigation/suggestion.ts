import type { Suggestion } from '../../shared/protocol/survey';
import type { FileContext } from '../state/file-context';

const USUAL_KEYS = ['fldr', 'cdp', 'ep'];
const SEEN_TRACES = 8;

/** Where the file's order suggests no key, a field that is at least in use. None if every field is zero. */
export async function suggestionFor(tab: FileContext): Promise<Suggestion> {
  const { app, id: file } = tab;
  const { key, axisFields, inline } = await app.ask('suggestKey', { file });
  if (key !== undefined || axisFields.length > 0) return { key: key ?? axisFields[0], axisFields, inline };
  const fields = tab.known([...USUAL_KEYS, ...tab.file.fields.map(({ name }) => name)]);
  const step = Math.max(1, Math.floor(tab.file.layout.traceCount / SEEN_TRACES));
  const { columns } = await app.ask('rows', {
    file,
    view: 0,
    start: 0,
    count: SEEN_TRACES,
    step,
    fields,
    scaled: false,
  });
  return { key: fields.find((_, at) => [...columns[at]].some((value) => Number(value) !== 0)), axisFields };
}
