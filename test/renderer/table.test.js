import { describe, expect, it } from 'vitest';
import { requireCondition } from '../../renderer/navigation/condition';
import { assignedNames, moved, spreadProbe } from '../../renderer/table/column-rules';
import { completionsAt } from '../../renderer/widgets/completion';
import { searchFields } from '../../renderer/widgets/field-search';
import { placeBeside } from '../../renderer/widgets/placement';
import { TRACE_FIELDS } from '../../shared/format/trace-fields';

const found = (text) => searchFields(TRACE_FIELDS, text).map(({ name }) => name);

describe('finding a field', () => {
  it.each(['Field record', 'field rec', 'record field', ' FLDR ', 'ffid', '9', '11', '9-12', 'byte 9'])(
    'puts fldr first for "%s"',
    (text) => expect(found(text)[0]).toBe('fldr'),
  );

  it('puts every field first for its short name, its plain name and its first byte', () => {
    for (const { name, label, byte } of TRACE_FIELDS)
      expect([name, label, String(byte)].map((text) => found(text)[0])).toEqual([name, name, name]);
  });

  it('lists the fields in a range of bytes, and none for what no field has', () => {
    expect(found('181-196')).toEqual(['cdpx', 'cdpy', 'iline', 'xline']);
    expect(['241', 'zebra', '(', '.*'].flatMap(found)).toEqual([]);
  });

  it('completes a plain name or a byte in an expression, and leaves a number alone', () => {
    const offered = (text) => {
      const { start, options } = completionsAt(text, text.length, TRACE_FIELDS);
      return [start, options[0]?.text];
    };
    expect(offered('1 + source dep')).toEqual([4, 'sdepth']);
    expect(offered('byte 189')).toEqual([0, 'iline']);
    expect(offered('cdp > 189')[1]).toBeUndefined();
    expect(offered('cdp * pi')[1]).toBeUndefined();
  });
});

describe('columns', () => {
  it.each([120, 240, 96, 1000])('probes to the last trace, and many channels of gathers of %i', (channels) => {
    for (const gathers of [64, 128, 6400, 2 ** 26]) {
      const { start, count, step } = spreadProbe(channels * gathers);
      expect(start + (count - 1) * step).toBe(channels * gathers - 1);
      expect(count).toBeLessThan(110);
      expect(new Set(Array.from({ length: count }, (_, at) => (start + at * step) % channels)).size).toBeGreaterThan(
        60,
      );
    }
  });

  it('takes assigned names from labels, but not compared ones', () => {
    expect(assignedNames(['sx = 1, ext1.sy=2 where cdp == 3 && ep <= 4'])).toEqual(['sx', 'ext1.sy']);
  });

  it('moves a column to a gap on either side of it', () => {
    expect([0, 1, 2, 3].map((gap) => moved(['a', 'b', 'c'], 'b', gap).join(''))).toEqual(['bac', 'abc', 'abc', 'acb']);
  });
});

describe('a filter', () => {
  it.each(['1002', '0', '1 < 2', 'count > 1', 'bin.hdt == 2000', 'abs(pi)'])('is refused as %s', (text) =>
    expect(() => requireCondition(text, 'fldr')).toThrow(/names no trace header field/),
  );

  it.each(['', 'trace < 5', 'offset', 'abs(dt - bin.hdt) > 0'])('is taken as "%s"', (text) =>
    expect(() => requireCondition(text, 'fldr')).not.toThrow(),
  );
});

it('keeps a menu inside the window', () => {
  const place = (left, top) =>
    placeBeside({ left, top, bottom: top }, { width: 100, height: 200 }, { width: 800, height: 600 });
  expect(place(10, 10)).toEqual({ left: 10, top: 10 });
  expect(place(790, 590)).toEqual({ left: 696, top: 390 });
});
