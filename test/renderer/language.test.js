import { expect, it } from 'vitest';
import { usableLanguage } from '../../renderer/start/language';

it.each([
  ['nb-NO', 'nb-NO'],
  ['en-US@posix', 'en-US'],
  ['de_DE.UTF-8@euro', 'de-DE'],
  ['C.UTF-8', 'en-US'],
  ['c', 'en-US'],
  ['', 'en-US'],
  [undefined, 'en-US'],
])('takes the language %j as %s', (reported, tag) => expect(usableLanguage(reported)).toBe(tag));
