import { InvalidArgumentError, Option, type Command } from 'commander';
import path from 'node:path';
import {
  COLOUR_MAPS,
  DEFAULT_LOOK,
  DISPLAY_MODES,
  parseBand,
  type ColourMapName,
  type DisplayMode,
  type Processing,
} from '../../../shared/display/settings';
import { parseNames } from '../../../shared/expression/selection';
import { adviseOnScan, chooseTraces, warnOfSeeking, type ChoosingOptions } from '../choosing';
import {
  addChoosingOptions,
  addReadingOptions,
  addSortOption,
  describe,
  numberIn,
  parsedBy,
  timeRange,
  type ReadingOptions,
} from '../options';
import { addForceOption, withOutput, type OutputOptions } from '../output';
import { withDataset } from '../run';

interface Options extends ReadingOptions, ChoosingOptions, OutputOptions {
  slice?: number;
  time?: [number, number];
  mode: DisplayMode;
  colourMap: ColourMapName;
  reverseColours?: boolean;
  gain: number;
  clip: number;
  flip?: boolean;
  band?: Processing['bandHz'];
  tpow: number;
  agc: number;
  balance?: boolean;
  timingLines: boolean;
  depth?: boolean;
  axis?: string[];
  width: number;
  height: number;
  pixelRatio: number;
}

function band(text: string): Processing['bandHz'] {
  const corners = parseBand(text);
  if (corners) return corners;
  throw new InvalidArgumentError('Give four ascending frequencies in Hz, like 5,10,60,80, or two.');
}

function plot(file: string, options: Options): Promise<void> {
  const { mode, colourMap, reverseColours = false, timingLines, depth = false, width, height } = options;
  const look = {
    ...{ mode, colourMap, reverseColours, timingLines, depth },
    gainDb: options.gain,
    clipPercentile: options.clip,
    flipPolarity: options.flip ?? false,
  };
  const { gather, where, slice } = options;
  const title = [path.basename(file), gather && `${gather.field} ${gather.value}`, where].filter(Boolean).join('  ·  ');
  const page = { look, title, width, height, ratio: options.pixelRatio };
  return withDataset(file, options, (job, dataset) =>
    withOutput(options, [file], async (write) => {
      if (slice !== undefined) {
        const { plotSlice } = await import('../../jobs/plot/plot-slice');
        const { found, assumed } = await plotSlice(job, dataset, slice, page, () =>
          adviseOnScan(job, dataset, 'unordered'),
        );
        if (assumed) warnOfSeeking(file, 'The slice');
        return write(found);
      }
      const { plotDataset } = await import('../../jobs/plot/plot');
      const png = await plotDataset(job, dataset, {
        ...page,
        selection: await chooseTraces(job, file, dataset, options, 'drawn'),
        timeMs: options.time,
        processing: {
          bandHz: options.band,
          timePower: options.tpow,
          agcMs: options.agc,
          balance: options.balance ?? false,
        },
        axisFields: options.axis,
      });
      await write(png);
    }),
  );
}

export function define(command: Command): void {
  describe(
    command,
    'Draw the seismic display as a PNG.',
    'plot line7.sgy --gather fldr=1003 --mode area --agc 500 -o shot.png',
    'plot cube.sgy --slice 1200 -o slice.png',
  )
    .argument('<file>')
    .requiredOption('-o, --output <file>', 'the PNG to write')
    .option('--time <from-to>', 'only these times, in ms', timeRange)
    .addOption(
      new Option('--slice <ms>', 'draw a time slice of a 3D survey')
        .argParser(numberIn(-1e9, 1e9, 'number'))
        .conflicts(['time', 'gather', 'traces', 'where', 'sort', 'mode', 'band', 'tpow', 'agc', 'balance', 'axis']),
    )
    .addOption(
      new Option('--mode <mode>', 'how traces are drawn; overlay is wiggle over density')
        .choices(DISPLAY_MODES)
        .default(DEFAULT_LOOK.mode),
    )
    .addOption(
      new Option('--colour-map <name>', 'the colours of a density display')
        .choices(COLOUR_MAPS)
        .default(DEFAULT_LOOK.colourMap),
    )
    .option('--reverse-colours', 'turn the colour map over')
    .option('--gain <dB>', 'display gain', numberIn(-200, 200, 'number'), 0)
    .option(
      '--clip <percentile>',
      'the amplitude drawn at full strength',
      numberIn(50, 100, 'number'),
      DEFAULT_LOOK.clipPercentile,
    )
    .option('--flip', 'flip the polarity')
    .option('--band <Hz>', 'band-pass corners: 5,10,60,80', band)
    .option('--tpow <n>', 'multiply by time to this power', numberIn(-8, 8, 'number'), 0)
    .option('--agc <ms>', 'automatic gain control with this window', numberIn(0, 1e9, 'number'), 0)
    .option('--balance', 'give every trace the same RMS')
    .option('--no-timing-lines', 'leave out the timing lines')
    .option('--depth', 'label the vertical axis as depth')
    .option('--axis <fields>', 'the fields that label the traces', parsedBy(parseNames))
    .option('--width <pixels>', "the image's width", numberIn(200, 8000), 1600)
    .option('--height <pixels>', "the image's height", numberIn(200, 8000), 900)
    .option('--pixel-ratio <n>', 'multiply both, and the lettering, for print', numberIn(1, 3), 1);
  addReadingOptions(addSortOption(addChoosingOptions(addForceOption(command)))).action(plot);
}
