// The manual is the project's own docs, built into the page so that it needs no network.
import { Marked } from 'marked';

const SOURCES = import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default', eager: true });
const IMAGES = import.meta.glob<string>(['../../docs/images/*.png', '!**/window.png'], {
  import: 'default',
  eager: true,
});
/** In reading order. */
const NAMES =
  'start viewing picture table map editing importing geometry folders checking indexing formats cli installing'.split(
    ' ',
  );

export interface Page {
  file: string;
  title: string;
  markdown: string;
}

export const PAGES: Page[] = Object.entries(SOURCES)
  .map(([path, markdown]) => ({
    file: path.slice(path.lastIndexOf('/') + 1),
    title: /^# ([^:\n]*)/.exec(markdown)?.[1] ?? path,
    markdown,
  }))
  .sort((a, b) => rank(a) - rank(b));

function rank({ file }: Page): number {
  const at = NAMES.indexOf(file.replace('.md', ''));
  return at < 0 ? NAMES.length : at;
}

export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\w\- ]/g, '')
    .replaceAll(' ', '-');
}

const marked = new Marked({
  renderer: {
    // The window may go nowhere else, so only links within the manual stay links.
    link({ href, tokens }) {
      const within = href.startsWith('#') || PAGES.some(({ file }) => file === href.split('#')[0]);
      return within ? false : this.parser.parseInline(tokens);
    },
  },
  walkTokens(token) {
    if (token.type === 'image') token.href = IMAGES[`../../docs/${token.href}`];
  },
});

export function htmlOf({ markdown }: Page): string {
  return marked.parse(markdown, { async: false });
}
