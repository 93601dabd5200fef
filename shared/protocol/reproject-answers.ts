// Apart from their requests, because a preview is defined with the operations, which import those.
import type { EditPreview } from './operations';
import type { CrsAnswers } from './reproject';

export interface ReprojectAnswers extends CrsAnswers {
  prepareReprojection: { report: string[]; warnings: string[]; convertsLengths: boolean; preview: EditPreview };
}
