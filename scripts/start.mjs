import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './addon.mjs';
import { setUp } from './setup.mjs';

setUp();
// npm runs scripts in the package's folder, but the user's paths are relative to their own.
if (process.env.npm_lifecycle_script === 'node scripts/start.mjs') process.chdir(process.env.INIT_CWD ?? '.');
await import(pathToFileURL(path.join(root, 'dist/main/cli.js')).href);
