import { probeBinning } from '../../survey/model/probed';
import { readerOf } from '../view/attached';

export function hasPositions({ file }: { file: string }): boolean {
  return probeBinning(readerOf(file)).positions !== undefined;
}
