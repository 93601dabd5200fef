import type { Command } from 'commander';
import { writeDemo } from '../../jobs/demo/demo';
import { MODELS } from '../../jobs/demo/models';
import { describe, numberIn } from '../options';
import { addForceOption } from '../output';
import { withJob } from '../run';

interface Options {
  cube?: boolean;
  traces?: number;
  samples?: number;
  force?: boolean;
}

export function define(command: Command): void {
  const { shots } = MODELS;
  describe(command, 'Write a synthetic shot-sorted survey, or a 3D cube.', 'demo demo.sgy --traces 1200')
    .argument('<out>')
    .option('--cube', 'a small stacked 3D cube')
    .option('--traces <count>', `how many traces (default for shots: ${shots.traces})`, numberIn(1, 2 ** 31 - 1))
    .option('--samples <count>', `how many samples a trace (default for shots: ${shots.samples})`, numberIn(1, 65_535));
  addForceOption(command).action((out: string, options: Options) => {
    const name = options.cube ? 'cube' : 'shots';
    const { traces = MODELS[name].traces, samples = MODELS[name].samples, force = false } = options;
    return withJob(traces * (240 + 4 * samples), (job) =>
      writeDemo(job, out, { name, traces, samples, replace: force }),
    );
  });
}
