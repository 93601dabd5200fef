import type { Chunk } from '../../shared/format/chunk';
import type { Suggestion, Survey } from '../../shared/protocol/survey';
import { withReader, type Dataset } from '../edit/dataset';
import type { Control } from '../threads/control';
import type { Binning } from './model/line-bytes';
import { probeBinning, probeSuggestion, probeSurvey } from './model/probed';
import { reviewer, type ChunkReview } from './model/review';

export function probe(dataset: Dataset): { survey: Survey; binning: Binning } {
  return withReader(dataset, 'view', probeSurvey);
}

export function binning(dataset: Dataset): Binning {
  return withReader(dataset, 'view', probeBinning);
}

export function suggest(dataset: Dataset): Suggestion {
  return withReader(dataset, 'view', probeSuggestion);
}

/** `traces` must be consecutive. */
export function review(input: { dataset: Dataset; traces: Chunk; binning: Binning }, control: Control): ChunkReview {
  return withReader(input.dataset, 'header-scan', (reader) => {
    const reviewing = reviewer(reader, input.traces, input.binning);
    reader.file.scan(input.traces, (some) => {
      control.throwIfCancelled();
      reviewing.take(reader.headers(some));
    });
    return reviewing.review;
  });
}
