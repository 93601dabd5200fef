import type { FieldSet } from '../../../shared/format/field-set';
import { ANGULAR_COUNITS } from '../../../shared/geo/angles';
import { linesAt, placeOf } from '../../../shared/geo/bin-grid';
import type { Point } from '../../../shared/geo/box';
import { frameThrough } from '../../../shared/geo/three-points';
import type { GridEdit } from '../../../shared/protocol/operations';
import type { Placing } from './placing-step';

function coordinatesFromLines({ points }: GridEdit, fields: FieldSet): Placing {
  const frame = frameThrough(points);
  const reads = ['iline', 'xline'].map((name) => fields.get(name));
  // Two zeros are unused fields, unless the grid is said to have that bin.
  const hasBinZero = points.some(([inline, crossline]) => inline === 0 && crossline === 0);
  return {
    reads,
    targets: ['cdpx', 'cdpy'].map((name) => fields.get(name)),
    decimals: { scalco: 2 },
    fill(block, { cdpx, cdpy }) {
      const [inlines, crosslines] = reads.map((field) => block.numbers(field, fields, false));
      for (let row = 0; row < block.count; row++)
        if (hasBinZero || inlines[row] !== 0 || crosslines[row] !== 0)
          [cdpx[row], cdpy[row]] = placeOf(frame, [inlines[row], crosslines[row]]);
    },
  };
}

function linesFromCoordinates({ points, steps }: GridEdit, fields: FieldSet): Placing {
  const frame = frameThrough(points);
  const reads = ['counit', 'cdpx', 'cdpy', 'sx', 'sy', 'gx', 'gy'].map((name) => fields.get(name));
  return {
    reads,
    targets: ['iline', 'xline'].map((name) => fields.get(name)),
    decimals: {},
    fill(block, { iline, xline }, refuse) {
      const [counit, cdpx, cdpy, sx, sy, gx, gy] = reads.map((field) => block.numbers(field, fields, true));
      for (let row = 0; row < block.count; row++) {
        const has = (xs: Float64Array, ys: Float64Array): boolean => xs[row] !== 0 || ys[row] !== 0;
        const midpoint: Point | false = has(sx, sy) &&
          has(gx, gy) && [(sx[row] + gx[row]) / 2, (sy[row] + gy[row]) / 2];
        const position: Point | false = has(cdpx, cdpy) ? [cdpx[row], cdpy[row]] : midpoint;
        if (!position) continue;
        if (ANGULAR_COUNITS.includes(counit[row]))
          refuse(row, `counit ${counit[row]} says that its coordinates are angles, and a grid needs lengths.`);
        [iline[row], xline[row]] = linesAt(frame, position).map(
          (line, axis) => points[0][axis] + Math.round((line - points[0][axis]) / steps[axis]) * steps[axis],
        );
      }
    },
  };
}

export function gridPlacing(edit: GridEdit, fields: FieldSet): Placing {
  return edit.write === 'xy' ? coordinatesFromLines(edit, fields) : linesFromCoordinates(edit, fields);
}
