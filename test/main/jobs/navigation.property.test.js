import fc from 'fast-check';
import { expect, it } from 'vitest';
import { read } from '../../../main/jobs/navigation/navigation-tasks';
import { UserError } from '../../../shared/errors';
import { datasetOf } from '../../support/engine.js';
import * as nav from '../../support/navigation.js';
import { scratch, scratchFile } from '../../support/scratch.js';
import { segyFile } from '../../support/segy.js';

const SOUND = [
  ...[0, 2.1].map((revision) => nav.joined(...Object.values(nav.spsLine(revision)))),
  nav.joined([101, 102].map((point) => [nav.p190Position('S', 'L', point, 9, 7), nav.p190Groups(1, [1, 5, 6, 7])])),
  nav.joined([0, 1].map((at) => nav.segP1Position('L', 100 + at, [`5827${at}000N`, '002090000E'], 4500, 309 * at))),
];
const damage = fc.tuple(
  fc.nat(),
  fc.nat(12),
  fc.string({ unit: fc.constantFrom(...'0199 .-\t\nSRXHé'), maxLength: 9 }),
);

it('reads damaged navigation, or refuses it with a reason, and never fails otherwise', async () => {
  const dataset = await datasetOf(segyFile());
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.constantFrom(...SOUND), fc.array(damage, { maxLength: 4 }), (sound, changes) => {
      const text = changes.reduce((old, [place, lost, gained]) => {
        const at = place % (old.length + 1);
        return old.slice(0, at) + gained + old.slice(at + (lost > 6 ? gained.length : lost));
      }, sound);
      const input = { dataset, paths: [scratchFile('nav', text)], patchPath: scratch('patch') };
      try {
        const { edit, report } = read(input, { reached() {} });
        expect(edit.runCount).toBeGreaterThan(0);
        expect(report.join()).not.toMatch(/NaN|undefined/);
        outcomes.add('read');
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        outcomes.add('refused');
      }
    }),
    { numRuns: Number(process.env.TEST_RUNS ?? 400) },
  );
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});
