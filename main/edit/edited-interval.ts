// A pending edit of the binary header's interval changes every time that is shown or cut, before it is saved.
import { BYTE_ORDER_MARK } from '../../shared/format/binary-fields';
import { BINARY_FIELD_SET } from '../../shared/format/field-set';
import { HeaderBlock } from '../../shared/format/header-block';
import type { Operation } from '../../shared/protocol/operations';
import { declaredInterval, withIntervalsJudged } from '../segy/detect/interval';
import type { Source } from '../segy/source';
import { compileOverlay } from './overlay';

/** What these say of the interval is out of date once it is edited. */
const INTERVAL_WARNINGS = ['no-interval', 'sample-interval'];

export function withEditedInterval<T extends { source: Source; operations: Operation[] }>(dataset: T): T {
  const { source, operations } = dataset;
  const { layout } = source;
  if (operations.length === 0 || layout.container !== 'segy' || layout.stated) return dataset;
  const header = HeaderBlock.ofFileHeader(compileOverlay(source, operations).fileHeader, layout.byteOrder === 'little');
  const declared = (name: string): number => Number(header.column(BINARY_FIELD_SET.get(name))[0]);
  const interval = declaredInterval(declared, layout.revision >= 2 || declared('byteorder') === BYTE_ORDER_MARK);
  if (interval === 0 || interval === layout.sampleIntervalUs) return dataset;
  const warnings = source.warnings.filter(({ code }) => !INTERVAL_WARNINGS.includes(code));
  return {
    ...dataset,
    source: { ...source, warnings, layout: withIntervalsJudged({ ...layout, sampleIntervalUs: interval }) },
  };
}
