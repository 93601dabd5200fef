import { inlineRunner } from '../../main/threads/runner';
import { Job } from '../../main/threads/job';
import { saveEdits } from '../../main/jobs/save/save';
import { openSource } from '../../main/segy/open';
import { performTask } from '../../main/tasks';

export const newJob = (report) => new Job(inlineRunner(performTask), report);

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
