// The inventory of a large delivery: from the page cache, and cold behind the model of a gigabit share.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { writeDelivery } from '../support/delivery.js';
import { projectRoot, scratch } from '../support/scratch.js';
import { compare, measure, ratio, segysmith, shown, table } from './tools.js';

const MODEL_DRIVE = process.env.MODEL_DRIVE ?? path.join(projectRoot, '../shared/tools/model-drive');
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
const [FILES, DRIVE_FILES, TRACES, SAMPLES] = [2000, 200, 1000, 250];

function report(title, contenders) {
  const results = Object.entries(compare(contenders, ROUNDS));
  const rows = results.map(([name, result]) => [name, shown(result), ratio(result, results[0][1])]);
  table(title, ['Threads', 'Time, memory', 'Against one thread'], rows);
}

function contenders(command, files) {
  const inventory = (threads) => () => {
    const result = measure(command, { SEGYSMITH_THREADS: threads });
    const counts = result.stdout
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => Number(row.split(',')[2]));
    assert.deepEqual(counts, Array(files).fill(TRACES));
    return result;
  };
  return { One: inventory('1'), 'As chosen': inventory(undefined) };
}

export function folder() {
  if (!fs.existsSync(MODEL_DRIVE)) throw new Error(`There is no ${MODEL_DRIVE}. Set MODEL_DRIVE to the program.`);
  const root = scratch();
  const [some, all] = ['some', 'all'].map((name) => path.join(root, name));
  writeDelivery(some, DRIVE_FILES, TRACES, { samples: SAMPLES });
  // Links keep the whole folder in the page cache, and off the disk.
  for (let copy = 0; copy < FILES / DRIVE_FILES; copy++) {
    const box = path.join(all, `box-${copy}`);
    fs.mkdirSync(box, { recursive: true });
    for (const name of fs.readdirSync(some)) fs.linkSync(path.join(some, name), path.join(box, name));
  }
  report(`Inventory of ${FILES} lines of ${TRACES} traces`, contenders(segysmith('inventory', all), FILES));
  // Each run mounts the drive afresh, and so is cold. The time includes the mounting.
  const mounted = [MODEL_DRIVE, '--backing', root, 'sh', '-c', '"$@" "$DRIVE/some"', 'sh', ...segysmith('inventory')];
  report(`Inventory of ${DRIVE_FILES} of them on the model drive`, contenders(mounted, DRIVE_FILES));
  fs.rmSync(root, { recursive: true });
}
