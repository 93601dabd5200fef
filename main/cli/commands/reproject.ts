import { Option, type Command } from 'commander';
import { usageError } from '../../../shared/errors';
import { ANGLE_UNIT_NAMES, type AngleUnit } from '../../../shared/geo/angles';
import { labelOfCrs, type DatumShift } from '../../../shared/geo/crs';
import { resolveCrs } from '../../geo/crs';
import { reprojectRecipe } from '../../jobs/reproject/reproject-recipe';
import { addEditingOptions, applyRecipe, type EditingOptions } from '../apply-edit';
import { datumShift } from '../datum-shift';
import { FILES_HELP } from '../file-arguments';
import { addReadingOptions, describe, type ReadingOptions } from '../options';
import { withJob } from '../run';

interface Options extends ReadingOptions, EditingOptions {
  from: string;
  to: string;
  datumShift?: DatumShift;
  angles?: AngleUnit;
  keepLengths?: boolean;
  note?: boolean;
}

async function reproject(entries: string[], options: Options): Promise<void> {
  const { datumShift: shift, angles = 'seconds', keepLengths = false, note = false, force = false } = options;
  const [from, to] = [options.from, options.to].map(resolveCrs);
  if (options.angles && to.projection) throw usageError(`${labelOfCrs(to)} has lengths, so --angles does not apply.`);
  // Unlike other edits it is bound by arithmetic, not by the drive, so it takes every core.
  await applyRecipe(entries, reprojectRecipe({ from, to, shift, angles, keepLengths, note }, force), options, withJob);
}

export function define(command: Command): void {
  describe(
    command,
    'Convert the source, receiver and ensemble positions to another coordinate system.',
    'reproject line7.sgy --from EPSG:23031 --to EPSG:32631 --datum-shift=-87,-98,-121 --note',
  )
    .argument('<file...>', FILES_HELP)
    .requiredOption('--from <crs>', 'the system that they are in: EPSG:N, a PROJ string or a .prj file')
    .requiredOption('--to <crs>', 'the system to put them in')
    .option(
      '--datum-shift <dx,dy,dz[,rx,ry,rz,s]>',
      'from the first datum to the second, in metres, arc seconds (position vector) and ppm',
      datumShift,
    )
    .addOption(
      new Option('--angles <unit>', 'for longitudes and latitudes; seconds unless given').choices(ANGLE_UNIT_NAMES),
    )
    .option('--keep-lengths', 'between feet and metres, leave offsets, elevations and bin.mfeet as they are')
    .option('--note', 'name the new system on blank lines of the text header');
  addReadingOptions(addEditingOptions(command)).action(reproject);
}
