import { Option, type Command } from 'commander';
import type { DatumShift } from '../../../shared/geo/crs';
import { describeOutlines, SHAPE_KINDS, type ShapeKind } from '../../../shared/protocol/outline';
import { counted } from '../../../shared/wording';
import { expandFolders } from '../../segy/find-files';
import { adviseOnScan } from '../choosing';
import { datumShift } from '../datum-shift';
import { addReadingOptions, describe, type ReadingOptions } from '../options';
import { addForceOption } from '../output';
import { openAndWarn, sizeOf, withJob, withMending } from '../run';
import { announce, EXIT, printError, printNote } from '../terminal';

interface Options extends ReadingOptions {
  output: string;
  crs?: string;
  datumShift?: DatumShift;
  shape?: ShapeKind;
  force?: boolean;
}

async function outline(entries: string[], options: Options): Promise<void> {
  const { output, datumShift: shift, shape, force: replace = false } = options;
  const crs = options.crs === undefined ? undefined : (await import('../../geo/crs')).resolveCrs(options.crs);
  const files = [...new Set(await expandFolders(entries))];
  let failed = 0;
  const written = await withJob(sizeOf(...files), async (job) => {
    const { exportOutlines } = await import('../../jobs/outline/export-outlines');
    return exportOutlines(job, {
      ...{ files, inputs: files, output, crs, shift, shape, replace },
      async withDataset(file, work) {
        const dataset = await openAndWarn(file, options, job);
        await adviseOnScan(job, dataset, 'everyHeader');
        return withMending(job, file, dataset, work);
      },
      skipped({ message }) {
        failed++;
        printError(message);
      },
    });
  });
  if (written.length > 0) await announce(describeOutlines(written));
  if (failed === 0) return;
  if (files.length > 1) printNote(`${failed} of ${counted(files.length, 'file')} could not be outlined.`);
  process.exitCode = EXIT.failed;
}

export function define(command: Command): void {
  describe(
    command,
    'Export a line for each 2D file and the live area of each 3D file, for a GIS.',
    'outline cube.sgy --crs EPSG:23031 -o cube.shp',
    'outline survey/ --crs EPSG:23031 --datum-shift=-87,-98,-121 -o survey.geojson',
  )
    .argument('<files...>', 'files, or folders of them')
    .requiredOption('-o, --output <file>', "a .shp in the files' own system, or a .geojson in WGS 84")
    .option('--crs <crs>', 'the system that the files are in: EPSG:N, a PROJ string or a .prj file')
    .option(
      '--datum-shift <dx,dy,dz[,rx,ry,rz,s]>',
      'for GeoJSON: from their datum to WGS 84, in metres, arc seconds (position vector) and ppm',
      datumShift,
    )
    .addOption(new Option('--shape <shape>', 'draw this, whatever a survey seems to be').choices(SHAPE_KINDS));
  addReadingOptions(addForceOption(command)).action(outline);
}
