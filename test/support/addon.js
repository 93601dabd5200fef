import { spawnSync } from 'node:child_process';
import { loadAddon } from '../../main/io/addon';

export const addon = loadAddon();
const hasCompiler = process.platform === 'win32' || !spawnSync(process.env.CXX ?? 'c++', ['--version']).error;
if (!addon && (hasCompiler || process.env.CI)) throw new Error('The addon is not built. "npm run build" shows why.');
if (!addon) console.warn('SKIPPED: the tests of the memory-mapping addon, because this machine has no C++ compiler.');
