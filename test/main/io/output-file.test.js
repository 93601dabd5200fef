import fs from 'node:fs';
import path from 'node:path';
import { expect, it, vi } from 'vitest';
import * as disk from '../../../main/io/disk';
import { writeOutput } from '../../../main/io/output-file';
import { scratch } from '../../support/scratch.js';

vi.mock('../../../main/io/disk', { spy: true });

it('leaves no output when a sync along the way fails, though the last one would not', async () => {
  const target = scratch('out.csv');
  disk.sync.mockRejectedValueOnce(Object.assign(new Error(), { code: 'EIO' }));
  const writing = writeOutput(target, { replace: false }, async (write) => {
    for (let part = 0; part < 5; part++) await write(new Uint8Array(4 << 20));
    expect(disk.sync).toHaveBeenCalled();
  });
  await expect(writing).rejects.toThrow(/out\.csv: the drive reported an input\/output error/);
  expect(fs.readdirSync(path.dirname(target))).toEqual([]);
});
