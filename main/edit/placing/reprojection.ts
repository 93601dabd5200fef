import type { FieldSet } from '../../../shared/format/field-set';
import type { ReprojectEdit } from '../../../shared/protocol/reproject';
import type { Step } from '../step';

export function reprojectionStep(_edit: ReprojectEdit, _fields: FieldSet, _traceCount: number): Step {
  throw new Error('not built');
}
