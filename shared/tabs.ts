export const TAB_COLUMNS = 8;

export function withoutTabs(line: string): string {
  return line.split('\t').reduce((done, part) => done + ' '.repeat(TAB_COLUMNS - (done.length % TAB_COLUMNS)) + part);
}
