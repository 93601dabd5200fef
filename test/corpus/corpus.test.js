// Runs on the reference corpus, which is not part of the project. SEGYSMITH_CORPUS names its folder.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { json, numbers, output, run } from '../support/cli.js';
import { launchDesktop } from '../support/electron.js';
import { scratch, scratchFile } from '../support/scratch.js';
import { differingOffsets } from '../support/segy.js';
import { readWithSegyio } from '../support/segyio.js';
import { windowOf } from '../support/window.js';

const corpus = process.env.SEGYSMITH_CORPUS;
if (!corpus) throw new Error("Set SEGYSMITH_CORPUS to the corpus's folder.");

const casesIn = (list) => JSON.parse(fs.readFileSync(path.join(corpus, list))).filter(({ refuse }) => !refuse);
const copyOf = (file) => scratchFile(path.basename(file), fs.readFileSync(path.join(corpus, file)));

describe('the Electron window', () => {
  let desktop;
  let w;
  beforeAll(async () => (w = windowOf((desktop = await launchDesktop()).page)).sees('Open the demo survey'));
  afterAll(() => desktop.kill());

  async function open(file) {
    await desktop.answerDialogs(file);
    await desktop.menu('open');
    await w.drawn(path.basename(file));
  }

  const byFile = new Map(
    [...casesIn('public.json'), ...casesIn('quirks.json')].reverse().map((one) => [one.file, one]),
  );
  it.each([...byFile.keys()].sort())('displays %s', async (file) => {
    onTestFinished(() =>
      w
        .button(`Close ${path.basename(file)}`)
        .click()
        .then(() => w.sees('Open the demo survey')),
    );
    await open(path.join(corpus, file));
    if (byFile.get(file).info?.traceCount === 0) {
      await w.sees('This file has headers, but no traces.');
    } else {
      // A cube opens on its middle inline, so the first row need not be trace 1.
      await expect.poll(async () => (await w.shownTraces())[0]).toBeGreaterThan(0);
      expect((await w.pixels()).empty).toBeLessThan(0.3);
    }
    expect(await w.page.getByRole('alert').allInnerTexts()).toEqual([]);
  });

  it('shows four marine shots, saves one cdp, and exports what segyio reads', async () => {
    const file = copyOf('public/viking_small.segy');
    const original = fs.readFileSync(file);
    await open(file);
    await w.type(3, 'cdp', '200');
    await w.button('Save').click();
    await w.sees(/Saved viking/);
    await w.button('Gather by').click();
    await w.sees('1 of 4, 120 traces');
    const table = scratch('viking.csv');
    await desktop.answerDialogs(table);
    await w.button('Export').click();
    await w.button('Export…').click();
    await w.sees('Exported 480 rows');
    const csv = fs.readFileSync(table, 'utf8');
    const { headers } = readWithSegyio(file, csv.split('\n')[0].replace('trace,', ''));
    expect(numbers(csv)).toEqual(headers.map((row, index) => [index + 1, ...row]));
    expect(readWithSegyio(file, 'cdp').headers[2]).toEqual([200]);
    expect(differingOffsets(original, fs.readFileSync(file))).toEqual([3600 + 2 * 2640 + 23]);
  });
});

describe('after repair, or a copy where the length must change, segyio reads', () => {
  const withinReach = casesIn('quirks.json').filter(
    ({ file, info, samples }) => samples && info.samplesPerTrace < 32_768 && !file.includes('variable'),
  );
  it.each(withinReach.map((one) => [one.file, one]))('%s', (file, { args = [], info, headers, samples }) => {
    const repaired = copyOf(file);
    expect([0, 3]).toContain(run('check', repaired, '--fix', ...args).status);
    const copied = scratch('copy.sgy');
    output('copy', path.join(corpus, file), copied, '--repair', ...args);
    expect(json('info', copied).warnings.filter(({ code }) => code !== 'damaged-header')).toEqual([]);
    const { firstTraceOffset, traceCount, fileBytes } = json('info', repaired);
    const nothingToCut =
      firstTraceOffset === 3600 &&
      (fileBytes - 3600) / traceCount ===
        (fs.statSync(copied).size - json('info', copied).firstTraceOffset) / traceCount;
    for (const result of nothingToCut ? [repaired, copied] : [copied]) {
      const read = readWithSegyio(result, headers.fields, info.byteOrder);
      expect(read.headers).toHaveLength(info.traceCount);
      for (const [trace, values] of Object.entries(headers.rows)) expect(read.headers[trace - 1]).toEqual(values);
      // segyio reads into float32, so samples beyond that are out of its reach, and Segysmith reads those back.
      const inFloat32 = samples.values.every((value) => Number.isFinite(Math.fround(value)));
      const values = inFloat32
        ? read.samples[samples.trace - 1]
        : numbers(output('samples', result, '--traces', samples.trace), false)[0];
      expect(values.slice(samples.from)).toEqual(samples.values);
    }
  });
});
