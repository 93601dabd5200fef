import fc from 'fast-check';
import fs from 'node:fs';
import { afterAll } from 'vitest';
import { scratch, scratchRoot } from './scratch.js';

process.env.SEGYSMITH_HOME = scratch();
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 20_021) });

afterAll(() => fs.rmSync(scratchRoot, { recursive: true, force: true, maxRetries: 10 }));
