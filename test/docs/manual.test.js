import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { output } from '../support/cli.js';
import { blocksOf, newShell, readDoc } from '../support/manual.js';
import { projectRoot } from '../support/scratch.js';

const commands = [
  ...output('--help')
    .split('Commands:')[1]
    .matchAll(/^ {2}([a-z]+) (?:\[|<)/gm),
]
  .map((match) => match[1])
  .filter((name) => name !== 'help');

it.each(['docs/cli.md', 'docs/editing.md', 'docs/checking.md', 'docs/folders.md'])(
  'the examples in %s print what they show',
  (name) => {
    const shell = newShell();
    const examples = blocksOf(name, 'console').flatMap((block) => block.split(/^\$ /m).slice(1));
    expect(examples.length).toBeGreaterThan(2);
    for (const example of examples) {
      const [command, ...shown] = example.split('\n');
      // A line of three dots stands for any lines.
      const pattern = shown
        .join('\n')
        .replace(/[.*+?^${}()|[\]\\]/g, '\\$&')
        .replace(/^\\\.\\\.\\\.\n/gm, '(?:.*\n)*');
      expect(shell.run(command).stdout, command).toMatch(new RegExp(`^${pattern}$`));
    }
  },
);

it('gives every command a help with an example, and names each of its options in the manual', () => {
  expect(commands.length).toBeGreaterThan(19);
  const manual = readDoc('docs/cli.md');
  for (const command of commands) {
    const help = output(command, '--help');
    expect(help).toMatch(/Examples?:\n {2}segysmith /);
    expect(
      help.match(/(?<=^ {2}(?:-\w, )?)--[a-z-]+/gm).filter((option) => !manual.includes(option)),
      command,
    ).toEqual([]);
  }
});

it('lists every warning and finding', () => {
  const codesIn = (folder) =>
    fs
      .readdirSync(path.join(projectRoot, folder), { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .flatMap(
        (name) => readDoc(path.join(folder, name)).match(/(?<=code: ')[a-z-]+|(?<=^ {2}')[a-z-]+(?=': \[)/gm) ?? [],
      );
  for (const [folders, page] of [
    [['main/segy', 'main/edit'], 'docs/formats.md'],
    [['main/jobs/check'], 'docs/checking.md'],
  ]) {
    const codes = folders.flatMap(codesIn);
    expect(codes.length).toBeGreaterThan(12);
    expect(codes.filter((code) => !readDoc(page).includes(`\`${code}\``))).toEqual([]);
  }
});

it('has no link that leads nowhere', () => {
  const pages = fs.readdirSync(path.join(projectRoot, 'docs')).filter((name) => name.endsWith('.md'));
  const anchorsOf = (page) =>
    readDoc(page)
      .match(/(?<=^#+ ).*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w\- ]/g, '')
          .replaceAll(' ', '-'),
      );
  const links = ['README.md', 'CONTRIBUTING.md', ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
    [...readDoc(page).matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)].map(([, file, anchor]) => ({
      page,
      target: file ? path.join(path.dirname(page), file) : page,
      anchor,
    })),
  );
  const isBroken = ({ target, anchor }) =>
    !fs.existsSync(path.join(projectRoot, target)) || (anchor && !anchorsOf(target).includes(anchor));
  expect(links.length).toBeGreaterThan(50);
  expect(links.filter(isBroken)).toEqual([]);
});
