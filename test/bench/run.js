// usage: npm run bench [-- PART...]. Needs Linux, Debian's python3-segyio and time, and 20 GB of free disk.
import fs from 'node:fs';
import os from 'node:os';
import { setUp } from '../../scripts/setup.mjs';

setUp();
const { scratchRoot } = await import('../support/scratch.js');
const [files, scale, window] = await Promise.all(
  ['whole-file', 'scale', 'window'].map((name) => import(`./${name}.js`)),
);

const WITHOUT_WINDOW = {
  floors: (await import('./floors.js')).floors,
  warm: files.warm,
  scaling: files.scaling,
  cold: files.coldReads,
  memory: files.largerThanMemory,
  huge: scale.hugeFiles,
  geometry: (await import('./geometry.js')).geometry,
};
const PARTS = { ...WITHOUT_WINDOW, index: scale.index, display: window.display, jobs: window.duringJobs };
PARTS.store = scale.store;
PARTS.drive = (await import('./drive.js')).drive;
PARTS.folder = (await import('./folder.js')).folder;
const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WITHOUT_WINDOW);

process.on('exit', () => fs.rmSync(scratchRoot, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));
for (const name of asked)
  if (!PARTS[name]) throw new Error(`There is no part called ${name}. The parts are ${Object.keys(PARTS).join(', ')}.`);
console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${(os.totalmem() / 1e9).toFixed(0)} GB, ${os.type()} ${os.release().split('-')[0]}, Node ${process.versions.node}`,
);
for (const name of asked) await PARTS[name]();
