import type { Field } from '../../shared/format/field';
import type { HeaderBlock } from '../../shared/format/header-block';
import type { TraceRange } from '../../shared/ranges';
import type { Problems } from './problems';

/** What one operation does to a block of headers. */
export interface Step {
  reads: Field[];
  writes: Field[];
  /** Merged. The traces that it may change. */
  ranges: TraceRange[];
  apply(block: HeaderBlock, problems: Problems): void;
}
