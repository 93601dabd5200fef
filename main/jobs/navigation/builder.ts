// Collects stations and runs, whatever format they come from, into the file that the edit reads.
import { UserError } from '../../../shared/errors';
import { formatCount } from '../../../shared/wording';
import { RUN_COLUMNS, STATION_COLUMNS, type Run, type Station } from '../../edit/placing/navigation-file';
import type { NavigationRecord, Span } from './records';

/** Each is kept in memory until all are sorted. A 3D shot has one for each receiver line. */
export const MOST_RUNS = 2_000_000;
const MOST_DECIMALS = 4;

export class NavigationBuilder {
  stationCount = 0;
  readonly decimals: [coordinates: number, heights: number] = [0, 0];
  private readonly runs: (Run & { from: string })[] = [];

  constructor(private readonly push: (value: number) => void) {}

  get runCount(): number {
    return this.runs.length;
  }

  /** Notes how finely a record gives some coordinates (0) or heights (1). */
  notePrecision(kind: 0 | 1, record: NavigationRecord, ...spans: Span[]): void {
    for (const span of spans)
      this.decimals[kind] = Math.min(MOST_DECIMALS, Math.max(this.decimals[kind], record.decimals(span)));
  }

  /** Returns its number. */
  addStation(station: Partial<Station>): number {
    for (const column of STATION_COLUMNS) this.push(station[column] ?? NaN);
    return this.stationCount++;
  }

  /** `channels` ascend, and `receivers` has a station for each. With none, this is a shotpoint of a line. */
  addShot(
    from: NavigationRecord,
    record: number,
    source: number,
    channels: number[] = [],
    receivers: number[] = [],
  ): void {
    let start = 0;
    do {
      const [channelStep, receiverStep] = [channels, receivers].map((all) => all[start + 1] - all[start] || 1);
      let end = Math.min(start + 1, channels.length);
      while (channels[end] - channels[end - 1] === channelStep && receivers[end] - receivers[end - 1] === receiverStep)
        end++;
      const [channel = 0, receiver = 0] = [channels.at(start), receivers.at(start)];
      this.runs.push({
        record,
        source,
        count: end - start,
        channel,
        channelStep,
        receiver,
        receiverStep,
        from: from.place,
      });
      start = end;
    } while (start < channels.length);
    if (this.runs.length > MOST_RUNS)
      throw from.fault(`this is past the limit of ${formatCount(MOST_RUNS)} runs of channels. Split the navigation.`);
  }

  /** Returns the first and the last record, and how many there are. */
  finish(): { first: number; last: number; count: number } {
    const runs = this.runs.sort((a, b) => a.record - b.record || a.channel - b.channel);
    if (runs.length === 0) throw new UserError('the navigation lists no shot. Nothing was changed.');
    let [count, firstOfRecord] = [0, 0];
    runs.forEach((run, at) => {
      if (run.record !== runs[at - 1]?.record) [count, firstOfRecord] = [count + 1, at];
      for (let other = firstOfRecord; other < at; other++) requireApart(runs[other], run);
      for (const column of RUN_COLUMNS) this.push(run[column]);
    });
    return { first: runs[0].record, last: runs[runs.length - 1].record, count };
  }
}

/** Two runs of one record, of which `later` starts at no lower a channel. */
function requireApart(earlier: Run & { from: string }, later: Run & { from: string }): void {
  const end = earlier.channel + earlier.count * earlier.channelStep;
  let shared = later.count === 0 ? '' : undefined;
  for (let step = 0, channel; step < later.count && (channel = later.channel + step * later.channelStep) < end; step++)
    if ((channel - earlier.channel) % earlier.channelStep === 0) shared ??= `, channel ${channel},`;
  if (shared !== undefined)
    throw new UserError(
      `${later.from}: record ${later.record}${shared} is also at ${earlier.from}. Keep one of the two. Nothing was changed.`,
    );
}
