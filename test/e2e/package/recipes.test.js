import fs from 'node:fs';
import { expect, it } from 'vitest';
import { blocksOf, newShell } from '../../support/manual.js';

it("the manual's GNU parallel recipes give the same tables as one command", () => {
  const shell = newShell();
  shell.run(
    'mkdir survey; segysmith demo line7.sgy --traces 1003 --samples 10; cp line7.sgy survey/a.sgy; cp line7.sgy "survey/b c.sgy"',
  );
  const recipes = blocksOf('docs/cli.md', 'sh').filter((block) => block.includes('parallel'));
  expect(recipes.map((recipe) => shell.run(`set -e\n${recipe}`).status)).toEqual([0, 0]);
  const whole = shell.run('segysmith headers line7.sgy --fields fldr,cdp,offset').stdout;
  expect(whole.split('\n')).toHaveLength(1005);
  for (const table of ['survey/a.csv', 'survey/b c.csv', 'line7.csv'])
    expect(fs.readFileSync(`${shell.cwd}/${table}`, 'utf8')).toBe(whole);
});
