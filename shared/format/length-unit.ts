import { BINARY_FIELD_SET } from './field-set';
import type { HeaderBlock } from './header-block';

/** `m`, `ft`, or empty where the file does not say. */
export function lengthUnitOf(fileHeader: HeaderBlock | undefined): string {
  return ['', 'm', 'ft'][Number(fileHeader?.column(BINARY_FIELD_SET.get('mfeet'))[0])] ?? '';
}
