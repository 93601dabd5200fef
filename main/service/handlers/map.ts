import { UserError } from '../../../shared/errors';
import { spread } from '../../../shared/ranges';
import type { Dataset } from '../../edit/dataset';
import { compileOverlay } from '../../edit/overlay';
import { mapOf, prepareMap, traceOfBin, type Mapping } from '../../jobs/map/map';
import { POINTS } from '../../survey/model/columns';
import type { Job } from '../../threads/job';
import type { OpenFile } from '../open-file';
import type { Workspace } from '../workspace';
import type { Handlers } from './handler';

/** Of a gather or a line. Each is a read on the thread that the picture needs. */
const MARKED_TRACES = 480;

const PLACING_FIELDS = [...Object.values(POINTS).flat(), 'scalco', 'counit'];

type Mappings = WeakMap<OpenFile, { name: string; done: Promise<Mapping> }>;
const [editedMappings, savedMappings]: Mappings[] = [new WeakMap(), new WeakMap()];

function inBackground<T>(workspace: Workspace, file: OpenFile, work: (job: Job) => Promise<T>): Promise<T> {
  // Pending edits laid over half-written headers would show wrong values. The window asks again after the write.
  if (file.state.writing) throw new UserError('the file is being written.', 'cancelled');
  return workspace.jobs.run({ title: 'Map', file: file.handle.id, background: true }, work);
}

/** Worked out once for each state of the file. */
function mappingOf(workspace: Workspace, file: OpenFile, thorough: boolean, saved = false): Promise<Mapping> {
  const mappings = saved ? savedMappings : editedMappings;
  const name = `${file.revision}/${file.source.store !== undefined}/${thorough}`;
  const known = mappings.get(file);
  if (known?.name === name) return known.done;
  const dataset = saved ? { ...file.dataset, operations: [] } : file.dataset;
  const done = inBackground(workspace, file, (job) => prepareMap(job, dataset, thorough));
  mappings.set(file, { name, done });
  done.catch(() => mappings.get(file)?.done === done && mappings.delete(file));
  return done;
}

function movesTraces({ source, operations }: Dataset): boolean {
  const written = compileOverlay(source, operations).steps.flatMap((step) => step?.writes ?? []);
  return written.some(({ name }) => PLACING_FIELDS.includes(name));
}

export const mapHandlers = {
  async map({ file: id, thorough, saved, ...wanted }, workspace) {
    const { file } = workspace.tab(id);
    if (file.source.layout.traceCount === 0) return { basis: 'all', unitIsKnown: true, unplaced: { count: 0, of: 0 } };
    const mapping = await mappingOf(workspace, file, thorough, saved);
    const content = await inBackground(workspace, file, (job) => mapOf(job, mapping, wanted));
    return { ...content, moved: movesTraces(mapping.dataset) };
  },

  async mapTraces({ file: id, thorough, view, start, count }, workspace) {
    const { file, views } = workspace.tab(id);
    const traces = await views.tracesAt(
      view,
      spread(count, MARKED_TRACES).map((position) => start + position),
    );
    const placing = traces.length > 0 ? (await mappingOf(workspace, file, thorough)).placing : undefined;
    return placing ? file.read('map.marks', { traces, placing }) : { traces, positions: {} };
  },

  async mapBin({ file: id, thorough, inline, crossline }, workspace) {
    const { file } = workspace.tab(id);
    const mapping = await mappingOf(workspace, file, thorough);
    return inBackground(workspace, file, (job) => traceOfBin(job, mapping, [inline, crossline]));
  },
} satisfies Partial<Handlers>;
