// A table edit that was stored without `fitting` goes through the scalars as they stand.
import path from 'node:path';
import { expect, it } from 'vitest';
import { compileOverlay } from '../../../main/edit/overlay';
import { Problems } from '../../../main/edit/problems';
import { writePaged } from '../../../main/io/paged-file';
import { HeaderBlock } from '../../../shared/format/header-block';
import { TRACE_FIELDS } from '../../../shared/format/trace-fields';
import { scratch } from '../../support/scratch.js';

it.each([
  [undefined, [0, 10, 0]],
  [{ decimals: { scalco: 2 }, lengths: true }, [-100, 1025, 1]],
])('with fitting %j, sx 10.25 leaves scalco, sx and counit at %j', (fitting, expected) => {
  const patchPath = path.join(scratch(), 'a.patch');
  writePaged(patchPath, (patch) => [0, 10.25].forEach((slot) => patch.push(slot)));
  const source = { layout: { container: 'su', byteOrder: 'big', traceCount: 1 }, fields: TRACE_FIELDS };
  const edit = { kind: 'table', fields: ['sx'], patchPath, ranges: [{ first: 0, count: 1 }], fitting };
  const [step] = compileOverlay(source, [{ ...edit, label: '', scaled: true, force: false, definitions: [] }]).steps;
  const header = Buffer.alloc(240);
  step.apply(new HeaderBlock(Float64Array.of(0), header, 240, false), new Problems());
  expect([header.readInt16BE(70), header.readInt32BE(72), header.readInt16BE(88)]).toEqual(expected);
});
