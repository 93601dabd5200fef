// The survey of one tab, probed and proved at most once for each revision of its headers.
import type { Survey } from '../../shared/protocol/survey';
import { isProvable, proveSurvey } from '../jobs/survey/survey';
import type { Binning } from '../survey/model/line-bytes';
import type { OpenFile } from './open-file';
import type { Surroundings } from './surroundings';

export interface KnownSurvey {
  survey: Survey;
  binning: Binning;
}

export class Surveys {
  private latest: { revision: number; known: Promise<KnownSurvey> } | undefined;

  constructor(
    private readonly file: OpenFile,
    private readonly around: Surroundings,
  ) {}

  /** From probes, unless it has been proved. */
  known(): Promise<KnownSurvey> {
    const { revision, reads, source } = this.file;
    if (this.latest?.revision === revision) return this.latest.known;
    const known = reads
      .probe('survey.probe', (dataset) => dataset)
      // Every header of the first traces is not every header.
      .then(({ survey, binning }) => ({ survey: { ...survey, proved: survey.proved && source.complete }, binning }));
    known.catch(() => this.latest?.known === known && (this.latest = undefined));
    this.latest = { revision, known };
    return known;
  }

  /** From every header, where that needs no long read of the file. An edit ends the proof. */
  async proved(): Promise<Survey> {
    const { file } = this;
    const { revision } = file;
    const { survey, binning } = await this.known();
    if (survey.proved || !isProvable(file.source) || file.revision !== revision) return survey;
    const dataset = file.wholeDataset();
    const ticket = { title: 'Survey', file: file.handle.id, background: true };
    const proved = await this.around.jobs.run({ ...ticket, wanted: () => file.revision === revision }, (job) =>
      proveSurvey(job, dataset, binning),
    );
    if (file.revision === revision) this.latest = { revision, known: Promise.resolve({ survey: proved, binning }) };
    return proved;
  }
}
