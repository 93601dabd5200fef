// Everything that runs on a worker thread. Each module loads on first use, which keeps a thread quick to start.
import type { Control } from './control';

const MODULES = {
  open: () => import('./open-tasks'),
  select: () => import('./select/select-tasks'),
  order: () => import('./select/order-tasks'),
  csv: () => import('./export/csv-tasks'),
  stats: () => import('./stats/stats-tasks'),
  save: () => import('./save/save-tasks'),
  table: () => import('./import/import-tasks'),
  check: () => import('./check/check-tasks'),
  diff: () => import('./diff/diff-tasks'),
  copy: () => import('./copy/copy-tasks'),
  demo: () => import('./demo/demo-tasks'),
  view: () => import('./view/view-tasks'),
};

type Modules = { [M in keyof typeof MODULES]: Awaited<ReturnType<(typeof MODULES)[M]>> };
type AnyTask = (input: never, control: Control) => unknown;

export type TaskName = { [M in keyof Modules]: `${M}.${keyof Modules[M] & string}` }[keyof Modules];
type TaskOf<N> = N extends `${infer M extends keyof Modules}.${infer F}`
  ? Extract<Modules[M][F & keyof Modules[M]], AnyTask>
  : never;
export type TaskInput<N extends TaskName> = Parameters<TaskOf<N>>[0];
export type TaskOutput<N extends TaskName> = Awaited<ReturnType<TaskOf<N>>>;

export async function performTask(name: TaskName, input: unknown, control: Control): Promise<unknown> {
  const [module, task] = name.split('.') as [keyof Modules, string];
  const tasks = (await MODULES[module]()) as unknown as Record<string, AnyTask>;
  control.throwIfCancelled();
  return tasks[task](input as never, control);
}
