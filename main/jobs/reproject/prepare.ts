// Makes the operations of a reprojection, and says what they will do besides moving the positions.
import { usageError } from '../../../shared/errors';
import { TEXT_BYTES } from '../../../shared/format/layout';
import { lengthUnitOf } from '../../../shared/format/length-unit';
import { textLines } from '../../../shared/format/text';
import { ANGLE_UNITS } from '../../../shared/geo/angles';
import { isInFeet, labelOfCrs, unitName, type Crs } from '../../../shared/geo/crs';
import { FOOT } from '../../../shared/geo/foot';
import type { ReprojectEdit } from '../../../shared/protocol/reproject';
import { namesOf, type Dataset } from '../../edit/dataset';
import type { Leading } from '../../edit/joined';
import { shifting } from '../../geo/conversion';
import { withNote } from './text-note';

export interface ReprojectOptions extends Pick<ReprojectEdit, 'from' | 'to' | 'shift' | 'angles'> {
  /** Leaves offsets, heights and the binary header's unit as they are. */
  keepLengths: boolean;
  note: boolean;
}

export interface Reprojection {
  edit: ReprojectEdit;
  label: string;
  /** What it changes in the text and binary headers. */
  leading: Leading[];
  report: string[];
  warnings: string[];
}

const UNIT_NAMES: Record<string, string> = { m: 'metres', ft: 'feet' };
const OTHER_LENGTHS = 'offsets, elevations, depths and weathering velocities';

/** As `lengthUnitOf` gives it. */
function symbolOf(crs: Crs): string {
  return isInFeet(crs) ? 'ft' : crs.projection && Math.abs(Math.abs(crs.unit) - 1) < 1e-4 ? 'm' : '';
}

/** One unit in the binary header covers coordinates and the other lengths, so they change together or the user is told. */
function planLengths(declared: string, { from, to, keepLengths }: ReprojectOptions): { factor?: number; say?: string } {
  if (!to.projection) return {};
  const [before, after] = [symbolOf(from), symbolOf(to)];
  const left = `The coordinates will be in ${unitName(to)}, but ${OTHER_LENGTHS} are left as they are`;
  if (!declared)
    return after === (from.projection ? before : 'm') ? {} : { say: `${left}: the file does not give their unit.` };
  const says = `bin.mfeet says ${UNIT_NAMES[declared]}`;
  if (from.projection && before !== declared)
    return { say: `${left}, and ${says}, though ${labelOfCrs(from)} is in ${unitName(from)}.` };
  if (after === declared) return {};
  if (keepLengths || !after) return { say: `${left}, and ${says}.` };
  return { factor: after === 'm' ? FOOT : 1 / FOOT };
}

export function prepareReprojection(dataset: Dataset, options: ReprojectOptions): Reprojection {
  const { from, to, shift, angles } = options;
  // Refuses now what the first trace would.
  shifting(from, to, shift);
  const { fileHeader } = namesOf(dataset, false);
  const { factor, say } = planLengths(lengthUnitOf(fileHeader), options);
  const edit: ReprojectEdit = { kind: 'reproject', from, to, shift, angles, lengthFactor: factor };
  const common = { scaled: false, force: false, definitions: [], withNext: true as const };
  const leading: Leading[] = [];
  const unit = to.projection ? unitName(to) : ANGLE_UNITS[angles].label;
  const report = [`From ${labelOfCrs(from)} to ${labelOfCrs(to)}, in ${unit}.`];
  const warnings = say ? [say] : [];
  if (factor) {
    const assignment = `bin.mfeet = ${factor < 1 ? 1 : 2}`;
    leading.push({ ...common, kind: 'set', assignments: [assignment], label: assignment });
    report.push(
      `The file's unit becomes ${UNIT_NAMES[symbolOf(to)]}, so its ${OTHER_LENGTHS} are converted too. Custom fields and a sample interval in depth are not.`,
    );
  }
  if (!to.projection && angles === 'degrees')
    warnings.push('No scalar holds more than 4 decimals of a degree, which is 11 m. Seconds of arc hold 3 cm.');
  if (to.unit < 0) report.push('X counts westwards and Y southwards, as that system has them.');
  if (!to.projection && to.primeMeridian !== 0) report.push("Longitudes count from that system's own prime meridian.");
  if (options.note) {
    if (!fileHeader) throw usageError('a Seismic Unix file has no text header for the note.');
    const lines = textLines(fileHeader.bytes.subarray(0, TEXT_BYTES), dataset.source.layout.textEncoding);
    leading.push({ ...common, kind: 'text', text: withNote(lines, edit), label: 'note in the text header' });
  }
  const [source, target] = [from, to].map(({ code, name }) => (code === undefined ? name : `EPSG:${code}`));
  const label = `reproject from ${source} to ${target}${shift ? ` with the datum shift ${shift.join()}` : ''}`;
  return { edit, label, leading, report, warnings };
}
