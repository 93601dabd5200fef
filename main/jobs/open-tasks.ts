import type { Overrides } from '../../shared/format/layout';
import { openSource, readFurtherText, type Source, type TextRecord } from '../segy/source';
import type { Control } from './control';

export function open({ path, overrides }: { path: string; overrides: Overrides }): Promise<Source> {
  return openSource(path, overrides);
}

export async function index(source: Source, control: Control): Promise<Source> {
  const { indexOffsets } = await import('../segy/offset-index');
  return indexOffsets(source, (offset) => control.reached(offset, source.stamp.size));
}

export function furtherText(source: Source): TextRecord[] {
  return readFurtherText(source);
}
