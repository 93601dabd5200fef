import type { Survey } from '../../../shared/protocol/survey';
import type { Dataset } from '../../edit/dataset';
import { requireUnchanged } from '../../io/stamp';
import type { Source } from '../../segy/source';
import type { Binning } from '../../survey/model/line-bytes';
import { Review } from '../../survey/model/review';
import { allTraces, trackedChunks } from '../../survey/select/chunks';
import type { Job } from '../../threads/job';

/** Under a second on a gigabit share. */
const PROVED_BYTES = 64e6;

/** Whether every header can be seen without a long read of the file. */
export function isProvable({ store, stamp }: Source): boolean {
  return store !== undefined || stamp.size <= PROVED_BYTES;
}

/** Reads every header. */
export async function proveSurvey(job: Job, dataset: Dataset, binning: Binning): Promise<Survey> {
  const { layout, path, stamp } = dataset.source;
  const review = new Review(binning, layout.traceCount);
  const chunks = trackedChunks(job, 'Reading headers', layout, allTraces(layout));
  for await (const part of job.map('survey.review', chunks, (traces) => ({ dataset, traces, binning })))
    review.add(part);
  await requireUnchanged(path, stamp);
  return review.survey;
}

export async function surveyOf(job: Job, dataset: Dataset): Promise<Survey> {
  return isProvable(dataset.source)
    ? proveSurvey(job, dataset, await job.run('survey.binning', dataset))
    : (await job.run('survey.probe', dataset)).survey;
}
