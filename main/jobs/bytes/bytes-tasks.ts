import { shownHeaders } from '../../survey/model/sample';
import { readerOf } from '../view/attached';

export function header({ file, traceIndex }: { file: string; traceIndex: number }): Uint8Array {
  return shownHeaders(readerOf(file), Float64Array.of(traceIndex)).bytes;
}
