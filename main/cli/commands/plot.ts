import { InvalidArgumentError, Option, type Command } from 'commander';
import path from 'node:path';
import { parseRange, type Range } from '../../../shared/display/colour-scale';
import {
  COLOUR_MAPS,
  DEFAULT_LOOK,
  DISPLAY_MODES,
  parseBand,
  type ColourMapName,
  type DisplayMode,
  type Processing,
} from '../../../shared/display/settings';
import { usageError } from '../../../shared/errors';
import { parseNames } from '../../../shared/expression/selection';
import { optionAxis } from '../../../shared/format/axis';
import { describeSuggestion } from '../../../shared/format/summary';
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
import { printNote } from '../terminal';

interface Options extends ReadingOptions, ChoosingOptions, OutputOptions {
  slice?: number;
  time?: [number, number];
  mode: DisplayMode;
  colourMap: ColourMapName;
  reverseColours?: boolean;
  gain: number;
  clip: number;
  range?: Range;
  flip?: boolean;
  trwf?: boolean;
  envelope?: boolean;
  line?: string;
  lineFactor?: number;
  lineVelocity?: number;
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

function range(text: string): Range {
  const ends = parseRange(text);
  if (ends) return ends;
  throw new InvalidArgumentError('Give two numbers, the lower first, like 1500,4500.');
}

function plot(file: string, options: Options): Promise<void> {
  const { line: field, lineFactor, lineVelocity: velocity } = options;
  if (field === undefined && (lineFactor ?? velocity) !== undefined)
    throw usageError('--line-factor and --line-velocity need --line, which names the field to draw.');
  const { mode, colourMap, reverseColours = false, timingLines, depth = false, width, height } = options;
  const look = {
    ...{ mode, colourMap, reverseColours, timingLines, depth },
    gainDb: options.gain,
    clipPercentile: options.clip,
    flipPolarity: options.flip ?? false,
  };
  const { gather, where, slice } = options;
  const title = [path.basename(file), gather && `${gather.field} ${gather.value}`, where].filter(Boolean).join('  ·  ');
  const page = { look, range: options.range, title, width, height, ratio: options.pixelRatio };
  return withDataset(file, options, (job, dataset) =>
    withOutput(options, [file], async (write) => {
      const { layout } = dataset.source;
      const { perMs, hzPerUnit } = optionAxis(layout);
      if (layout.suggestedInterval && !depth) printNote(`note: try ${describeSuggestion(layout.suggestedInterval)}.`);
      if (slice !== undefined) {
        const { plotSlice } = await import('../../jobs/plot/plot-slice');
        const { found, assumed } = await plotSlice(job, dataset, slice / perMs, page, () =>
          adviseOnScan(job, dataset, 'unordered'),
        );
        if (assumed) warnOfSeeking(file, 'The slice');
        return write(found);
      }
      const { plotDataset } = await import('../../jobs/plot/plot');
      const png = await plotDataset(job, dataset, {
        ...page,
        selection: await chooseTraces(job, file, dataset, options, 'drawn'),
        timeMs: options.time && [options.time[0] / perMs, options.time[1] / perMs],
        line: field === undefined ? undefined : { field, factor: lineFactor ?? 1, velocity },
        processing: {
          weighted: options.trwf,
          envelope: options.envelope,
          bandHz: options.band?.map((corner) => corner * hzPerUnit) as Processing['bandHz'],
          timePower: options.tpow,
          agcMs: options.agc / perMs,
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
    'plot chirp.sgy --envelope --line swdep --line-velocity 1500 -o chirp.png',
  )
    .argument('<file>')
    .requiredOption('-o, --output <file>', 'the PNG to write')
    .option('--time <from-to>', 'only these times, in ms (for radar, ns; for depth, the length unit)', timeRange)
    .addOption(
      new Option('--slice <ms>', 'draw a time slice of a 3D survey')
        .argParser(numberIn(-1e9, 1e9, 'number'))
        .conflicts([
          'time',
          'gather',
          'traces',
          'where',
          'sort',
          'mode',
          'band',
          'tpow',
          'agc',
          'balance',
          'axis',
          'trwf',
          'envelope',
          'line',
        ]),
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
    .option('--range <min,max>', "the values at the colour scale's ends, in place of the clip", range)
    .option('--flip', 'flip the polarity')
    .option('--trwf', 'multiply each trace by 2^-N, where N is its weighting factor')
    .option('--band <Hz>', 'band-pass corners: 5,10,60,80', band)
    .option('--tpow <n>', 'multiply by time to this power', numberIn(-8, 8, 'number'), 0)
    .option('--agc <ms>', 'automatic gain control with this window', numberIn(0, 1e9, 'number'), 0)
    .option('--balance', 'give every trace the same RMS')
    .option('--envelope', 'draw the magnitude of the analytic signal')
    .option('--line <field>', 'draw a header field over the picture, as a time in ms')
    .option('--line-factor <n>', "multiply that field's values by this", numberIn(-1e9, 1e9, 'number'))
    .option(
      '--line-velocity <speed>',
      'that field is a depth: draw its two-way time at this velocity',
      numberIn(1, 1e9, 'number'),
    )
    .option('--no-timing-lines', 'leave out the timing lines')
    .option('--depth', 'label the vertical axis as depth')
    .option('--axis <fields>', 'the fields that label the traces', parsedBy(parseNames))
    .option('--width <pixels>', "the image's width", numberIn(200, 8000), 1600)
    .option('--height <pixels>', "the image's height", numberIn(200, 8000), 900)
    .option('--pixel-ratio <n>', 'multiply both, and the lettering, for print', numberIn(1, 3), 1);
  addReadingOptions(addSortOption(addChoosingOptions(addForceOption(command)))).action(plot);
}
