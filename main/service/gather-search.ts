// Finds a tab's gathers by the file's order, for as long as no header has spoken against that order.
import { UserError } from '../../shared/errors';
import { rangesContain, type TraceRange } from '../../shared/ranges';
import { formatCount } from '../../shared/wording';
import { orderEntry } from '../survey/order/order';
import { Control } from '../threads/control';
import type { TaskOutput } from '../threads/tasks';
import type { OpenFile } from './open-file';

/** A crossline is one search for each inline. This many take a few seconds on a share. */
const MOST_SEARCHES = 50_000;
/** Steps are taken one by one for this long. The rest are jumped at the last spacing, so that a held key keeps up. */
const STEPPING_MS = 1000;
/** Nearer to a value than any other that a header can hold, as a share of it. */
const JUST_PAST = 1e-12;

export interface GatherKey {
  field: string;
  scaled: boolean;
}

/** What a search says of some traces, and their own headers have yet to bear out. */
export interface Claim extends GatherKey {
  value: number;
  /** Names the key's values as they were: it changes with any edit of them. */
  entry: string;
}

export interface FoundGather {
  claim: Claim;
  ranges: TraceRange[];
  /** The key's lowest and highest values, as far as they were seen. */
  range: [low: number, high: number];
}

type Sought = NonNullable<TaskOutput<'seek.gather'>> & { value: number };
type Seek = (value: number) => Promise<Sought | undefined>;

async function nearest(seek: Seek, value: number): Promise<Sought | undefined> {
  const sought = await seek(value);
  if (!sought || sought.ranges.length > 0) return sought;
  const { below = -Infinity, above = Infinity } = sought;
  const found = await seek(value - below < above - value ? below : above);
  return found?.ranges.length ? found : undefined;
}

/** The value some gathers on, or the last that there is. A known `spacing` spares each step one search. */
async function stepped(seek: Seek, from: number, steps: number, spacing: number): Promise<number | undefined> {
  const [direction, until] = [Math.sign(steps), performance.now() + STEPPING_MS];
  let value = from;
  for (let left = Math.abs(steps); left > 0; left--) {
    // A search that hits its value need not see the traces beside it, but one that misses must.
    const beside = await seek(value + direction * (spacing || JUST_PAST * (Math.abs(value) || 1)));
    if (!beside) return undefined;
    const next = beside.ranges.length > 0 ? beside.value : direction > 0 ? beside.above : beside.below;
    if (next === undefined) break;
    if (left > 1 && performance.now() > until) return next + (left - 1) * (next - value);
    value = next;
  }
  return value;
}

export class GatherSearch {
  /** The entries of the keys that are in no order. */
  private readonly unordered = new Set<string>();
  private control = new Control();

  constructor(private readonly file: OpenFile) {}

  /**
   * The gather nearest to a value, or some steps from it. `holding` is a trace that is known to have the value.
   * Undefined where the key is in no order. It ends any search before it.
   */
  async find(
    key: GatherKey,
    { value, steps = 0, holding }: { value: number; steps?: number; holding?: number },
  ): Promise<FoundGather | undefined> {
    const entry = this.entryOf(key);
    this.control.cancel();
    if (this.unordered.has(entry) || !Number.isFinite(value)) return undefined;
    const control = (this.control = new Control());
    let last: Sought | undefined;
    const seek: Seek = async (wanted) => {
      if (last?.value === wanted) return last;
      const input = { ...key, value: wanted, mostSearches: MOST_SEARCHES };
      const sought = await this.file.reads.probe('seek.gather', (dataset) => ({ dataset, ...input }), control);
      return (last = sought && { ...sought, value: wanted });
    };
    const spacing = steps && (await this.file.reads.probe('view.stepWithinLines', (dataset) => ({ dataset, ...key })));
    const target = await stepped(seek, value, steps, spacing);
    const found = target === undefined ? undefined : await nearest(seek, target);
    if (!found || (holding !== undefined && !rangesContain(found.ranges, holding))) {
      if (entry === this.entryOf(key)) this.unordered.add(entry);
      return undefined;
    }
    return {
      claim: { ...key, value: found.value, entry },
      ranges: found.ranges,
      range: [Math.min(found.range[0], found.value), Math.max(found.range[1], found.value)],
    };
  }

  /** Refuses traces whose own headers deny a claim. The window then asks for its gather again. */
  async confirm(claim: Claim, traces: Float64Array): Promise<void> {
    const { field, scaled, value, entry } = claim;
    const stray = await this.file.read('view.findStray', { traces, field, scaled, value });
    if (!stray) return;
    // After an edit of the key, it is the gather that is out of date, and the order may still hold.
    if (entry === this.entryOf(claim) && !this.unordered.has(entry)) {
      this.unordered.add(entry);
      this.file.tell(
        `Trace ${formatCount(stray.traceIndex + 1)} has ${field} ${stray.value} among those with ${value}, so the file is not in order by ${field}. Only an index can find its gathers.`,
      );
      this.file.touch();
    }
    throw new UserError('the gather is being found anew.', 'cancelled');
  }

  private entryOf({ field, scaled }: GatherKey): string {
    return orderEntry(this.file.dataset, { keys: [{ field, descending: false }], scaled });
  }
}
