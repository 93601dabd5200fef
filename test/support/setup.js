import fc from 'fast-check';
import fs from 'node:fs';
import { afterAll, vi } from 'vitest';
import { scratch, scratchRoot } from './scratch.js';

process.env.SEGYSMITH_HOME = scratch();
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 20_021) });

// A killed app's helper processes may write for a moment longer, and Node's own retries do not list a folder again.
afterAll(() =>
  vi.waitFor(() => fs.rmSync(scratchRoot, { recursive: true, force: true }), { timeout: 15_000, interval: 200 }),
);
