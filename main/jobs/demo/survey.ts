export const DEMO = {
  traces: 4800,
  samples: 1000,
  channels: 120,
  shotsPerLine: 200,
  groupM: 25,
  nearOffsetM: 100,
  intervalUs: 4000,
} as const;
