// Navigation as a pending edit keeps it: a paged file of every station, then of the runs in the order of their records.

/** NaN is a column that was blank. */
export const STATION_COLUMNS = ['x', 'y', 'elevation', 'depth', 'datum', 'static', 'uphole', 'water'] as const;

/**
 * Evenly stepped channels of one record, whose receivers are evenly spaced among the stations. A shotpoint of a line is
 * a run of no channels.
 */
export const RUN_COLUMNS = ['record', 'source', 'count', 'channel', 'channelStep', 'receiver', 'receiverStep'] as const;

export type Station = Record<(typeof STATION_COLUMNS)[number], number>;
export type Run = Record<(typeof RUN_COLUMNS)[number], number>;
