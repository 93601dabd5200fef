// The files of an ESRI shapefile. Their lengths and offsets count 16-bit words, and are big-endian.
import { boxAround, positionsOfPoints, type Box, type Point } from '../../../shared/geo/box';
import { dbaseBytes } from './dbase';
import type { Shape } from './footprint';
import type { Outline } from './outline';

const FILE_CODE = 9994;
const VERSION = 1000;
const HEADER_BYTES = 100;
const SHAPE_TYPES = { line: 3, area: 5 };

/** The last three are other programs' spatial indexes, which would be wrong for new shapes. */
export const SHAPEFILE_EXTENSIONS = ['shp', 'shx', 'dbf', 'cpg', 'prj', 'qix', 'sbn', 'sbx'];

/** Here an outer ring runs clockwise. */
function partsOf(shape: Shape): Point[][] {
  return shape.kind === 'line' ? [shape.points] : shape.polygons.flat().map((ring) => [...ring].reverse());
}

function writeBox(bytes: Buffer, offset: number, points: readonly Point[]): Box {
  const box = boxAround([positionsOfPoints(points)]) ?? [0, 0, 0, 0];
  box.forEach((edge, at) => bytes.writeDoubleLE(edge, offset + 8 * at));
  return box;
}

function recordOf({ shape }: Outline, index: number): { bytes: Buffer; box: Box } {
  const parts = partsOf(shape);
  const points = parts.flat();
  const bytes = Buffer.alloc(52 + 4 * parts.length + 16 * points.length);
  bytes.writeInt32BE(index + 1, 0);
  bytes.writeInt32BE((bytes.length - 8) / 2, 4);
  bytes.writeInt32LE(SHAPE_TYPES[shape.kind], 8);
  const box = writeBox(bytes, 12, points);
  bytes.writeInt32LE(parts.length, 44);
  let [offset, firstPoint] = [bytes.writeInt32LE(points.length, 48), 0];
  for (const { length } of parts) [offset, firstPoint] = [bytes.writeInt32LE(firstPoint, offset), firstPoint + length];
  for (const [x, y] of points) offset = bytes.writeDoubleLE(y, bytes.writeDoubleLE(x, offset));
  return { bytes, box };
}

/** By extension. The outlines must be of one kind. */
export function shapefileOf(outlines: readonly Outline[], projection?: string): Record<string, Uint8Array | undefined> {
  const records = outlines.map(recordOf);
  const corners = records.flatMap(({ box }) => [box.slice(0, 2), box.slice(2)] as Point[]);
  const withHeader = (body: Buffer[]): Buffer => {
    const bytes = Buffer.concat([Buffer.alloc(HEADER_BYTES), ...body]);
    bytes.writeInt32BE(FILE_CODE, 0);
    bytes.writeInt32BE(bytes.length / 2, 24);
    bytes.writeInt32LE(VERSION, 28);
    bytes.writeInt32LE(SHAPE_TYPES[outlines[0].shape.kind], 32);
    writeBox(bytes, 36, corners);
    return bytes;
  };
  const index = Buffer.alloc(8 * records.length);
  let offset = HEADER_BYTES;
  records.forEach(({ bytes }, at) => {
    index.writeInt32BE(offset / 2, 8 * at);
    index.writeInt32BE((bytes.length - 8) / 2, 8 * at + 4);
    offset += bytes.length;
  });
  return {
    shp: withHeader(records.map(({ bytes }) => bytes)),
    shx: withHeader([index]),
    dbf: dbaseBytes(outlines.map(({ attributes }) => attributes)),
    cpg: Buffer.from('UTF-8'),
    prj: projection === undefined ? undefined : Buffer.from(projection),
  };
}
