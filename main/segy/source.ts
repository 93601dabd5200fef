import type { Field } from '../../shared/format/field';
import type { Layout, Overrides, Warning } from '../../shared/format/layout';
import type { Edition } from '../io/edition';
import type { Stamp } from '../io/stamp';
import type { TracePattern } from './chain/follow';
import type { Gaps } from './chain/gaps';
import type { HeaderStore } from './store/table';

/** A file as it was found on opening. Plain data, so any thread can read the file from it. */
export interface Source {
  /** Absolute, with symbolic links resolved. */
  path: string;
  stamp: Stamp;
  edition: Edition;
  overrides: Overrides;
  /** Whether the name that it was opened by ends in .su. */
  namedSu: boolean;
  layout: Layout;
  warnings: Warning[];
  fields: Field[];
  /** The text and binary headers. Zeros for Seismic Unix, which has none. */
  fileHeader: Uint8Array;
  backend: 'mapped' | 'read';
  writable: boolean;
  /** Whether a scan must drop the pages that it has read. */
  exceedsMemory: boolean;
  pattern: TracePattern;
  /** Offsets at which a header was expected and not found. */
  suspects: number[];
  /** Where the traces are, unless they have one length and follow one another. */
  segments?: Float64Array;
  gaps?: Gaps;
  /** False while only the first traces have been found. */
  complete: boolean;
  /** Whether the headers have been followed from first to last. Until then, the traces' places are a guess. */
  proved: boolean;
  /** Set only while the cache holds every header of the file as it is. */
  store?: HeaderStore;
  /** Whether the user wants the file itself read, whatever stores and sort indexes the cache holds. */
  noIndex?: boolean;
}

/** For whatever must see the file's own bytes. */
export function withoutStore(source: Source): Source {
  return source.store ? { ...source, store: undefined } : source;
}
