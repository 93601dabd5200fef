// What an export's name and coordinate system make of the outlines: which files, in which coordinates.
import path from 'node:path';
import { usageError, UserError } from '../../../shared/errors';
import type { Point } from '../../../shared/geo/box';
import { labelOfCrs, type Crs, type DatumShift } from '../../../shared/geo/crs';
import type { WrittenOutlines } from '../../../shared/protocol/outline';
import { formatRounded } from '../../../shared/wording';
import type { FileSet } from './file-set';
import { geoJsonOf, inWgs84 } from './geojson';
import type { Outline } from './outline';
import { SHAPEFILE_EXTENSIONS, shapefileOf } from './shapefile';

export interface Destination {
  output: string;
  /** The one that the files are in. */
  crs?: Crs;
  /** From its datum to WGS 84. */
  shift?: DatumShift;
  /** For a refusal, where that is not by an option. */
  howToGiveCrs?: string;
}

export interface Format {
  /** Every file that may be written or removed. */
  targets: string[];
  /** Gives the outline as it will be written, or refuses it. */
  admit(outline: Outline, earlier: Outline | undefined): Outline;
  encode(outlines: readonly Outline[]): { files: FileSet; written: WrittenOutlines[] };
}

function summaryOf(file: string, outlines: readonly Outline[]): WrittenOutlines {
  const lines = outlines.filter(({ shape }) => shape.kind === 'line').length;
  return { file, lines, areas: outlines.length - lines };
}

function misplaced([x, y]: Point, crs: Crs): UserError {
  const position = [x, y].map((value) => formatRounded(value, 10)).join(', ');
  return new UserError(`(${position}) is no position in ${labelOfCrs(crs)}. Check the system, and scalco.`);
}

function requireUnitsOf(crs: Crs, { shape, angular }: Outline): void {
  if (angular && crs.projection)
    throw new UserError(`counit says that its coordinates are angles, but ${labelOfCrs(crs)} is a projection.`);
  if (crs.projection) return;
  const points = shape.kind === 'line' ? shape.points : shape.polygons.flat(2);
  const outside = points.find(([x, y]) => Math.abs(x) > 360 || Math.abs(y) > 90);
  if (outside) throw misplaced(outside, crs);
}

async function shapefile({ output, crs, shift }: Destination, mayMix: boolean): Promise<Format> {
  if (shift) throw usageError("a shapefile stays in the files' own system, so it takes no datum shift.");
  const projection = crs && (await import('../../geo/crs')).wktOf(crs);
  const own = path.extname(output);
  const stem = output.slice(0, -own.length);
  const named = (suffix: string, extension: string): string =>
    stem + suffix + (extension === 'shp' ? own : `.${own === '.SHP' ? extension.toUpperCase() : extension}`);
  const suffixes = ['', '-lines'];
  return {
    targets: suffixes
      .slice(0, mayMix ? 2 : 1)
      .flatMap((suffix) => SHAPEFILE_EXTENSIONS.map((one) => named(suffix, one))),
    admit(outline, earlier) {
      if (crs) requireUnitsOf(crs, outline);
      else if (earlier && earlier.angular !== outline.angular)
        throw new UserError(
          `its coordinates are ${outline.angular ? 'angles' : 'lengths'}, unlike those of ${earlier.attributes.file}. Export it by itself.`,
        );
      return outline;
    },
    encode(outlines) {
      const layers = ['area', 'line']
        .map((kind) => outlines.filter(({ shape }) => shape.kind === kind))
        .filter(({ length }) => length > 0);
      return {
        files: layers.flatMap((layer, at) => {
          const contents = shapefileOf(layer, projection);
          return SHAPEFILE_EXTENSIONS.map((one): FileSet[number] => [named(suffixes[at], one), contents[one]]);
        }),
        written: layers.map((layer, at) => summaryOf(named(suffixes[at], 'shp'), layer)),
      };
    },
  };
}

async function geoJson({ output, crs, shift, howToGiveCrs = 'Give it with --crs.' }: Destination): Promise<Format> {
  if (!crs) throw usageError(`GeoJSON is in WGS 84, so it needs the system that the files are in. ${howToGiveCrs}`);
  const [{ WGS_84 }, { checkedConverter }] = await Promise.all([
    import('../../geo/crs'),
    import('../../geo/checked-conversion'),
  ]);
  const convert = checkedConverter(crs, WGS_84, shift);
  const place = (point: Point): Point => {
    const { x, y } = convert(...point);
    if (Number.isNaN(x + y)) throw misplaced(point, crs);
    return [x, y];
  };
  return {
    targets: [output],
    admit(outline) {
      requireUnitsOf(crs, outline);
      return { ...outline, shape: inWgs84(outline.shape, place) };
    },
    encode: (outlines) => ({ files: [[output, geoJsonOf(outlines)]], written: [summaryOf(output, outlines)] }),
  };
}

/** Refuses whatever can be refused before a file is read. */
export function formatOf(destination: Destination, mayMix: boolean): Promise<Format> {
  const extension = path.extname(destination.output).toLowerCase();
  if (extension === '.shp') return shapefile(destination, mayMix);
  if (['.geojson', '.json'].includes(extension)) return geoJson(destination);
  throw usageError(`${destination.output}: the name must end in .shp or .geojson, which gives the format.`);
}
