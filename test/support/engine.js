import { inlineRunner } from '../../main/jobs/runner';
import { Job } from '../../main/jobs/job';
import { saveEdits } from '../../main/jobs/save/save';
import { openSource } from '../../main/segy/open';

export const newJob = (report) => new Job(inlineRunner, report);

export async function datasetOf(file, ...edits) {
  const operations = edits.map((edit) => ({
    kind: 'set',
    label: 'test',
    scaled: false,
    force: false,
    definitions: [],
    ...edit,
  }));
  return { source: await openSource(file), definitions: [], operations };
}

export async function save(file, edit, job = newJob()) {
  return saveEdits(job, await datasetOf(file, edit));
}
