import type { Command } from 'commander';
import { writeDemo } from '../../jobs/demo/demo';
import { DEMO } from '../../jobs/demo/survey';
import { describe, numberIn } from '../options';
import { addForceOption } from '../output';
import { withJob } from '../run';

export function define(command: Command): void {
  describe(command, 'Write a synthetic shot-sorted survey.', 'demo demo.sgy --traces 1200')
    .argument('<out>')
    .option('--traces <count>', 'how many traces', numberIn(1, 2 ** 31 - 1), DEMO.traces)
    .option('--samples <count>', 'how many samples a trace', numberIn(1, 65_535), DEMO.samples);
  addForceOption(command).action(
    (out: string, { traces, samples, force = false }: { traces: number; samples: number; force?: boolean }) =>
      withJob(traces * (240 + 4 * samples), (job) => writeDemo(job, out, { traces, samples, replace: force })),
  );
}
