// Everything that runs on a worker thread. Each module loads on first use, which keeps a thread quick to start.
import { performer, type TaskName } from './threads/tasks';

const MODULES = {
  open: () => import('./jobs/open/open-tasks'),
  select: () => import('./survey/select/select-tasks'),
  survey: () => import('./survey/survey-tasks'),
  seek: () => import('./survey/seek/seek-tasks'),
  slice: () => import('./jobs/slice/slice-tasks'),
  order: () => import('./survey/order/order-tasks'),
  index: () => import('./survey/index/index-tasks'),
  bytes: () => import('./jobs/bytes/bytes-tasks'),
  map: () => import('./jobs/map/map-tasks'),
  navigation: () => import('./jobs/navigation/navigation-tasks'),
  reproject: () => import('./jobs/reproject/reproject-tasks'),
  outline: () => import('./jobs/outline/outline-tasks'),
  csv: () => import('./jobs/export/csv-tasks'),
  stats: () => import('./jobs/stats/stats-tasks'),
  save: () => import('./jobs/save/save-tasks'),
  table: () => import('./jobs/import/import-tasks'),
  template: () => import('./jobs/text/template-tasks'),
  check: () => import('./jobs/check/check-tasks'),
  diff: () => import('./jobs/diff/diff-tasks'),
  copy: () => import('./jobs/copy/copy-tasks'),
  inventory: () => import('./jobs/inventory/inventory-tasks'),
  merge: () => import('./jobs/merge/merge-tasks'),
  split: () => import('./jobs/split/split-tasks'),
  demo: () => import('./jobs/demo/demo-tasks'),
  view: () => import('./jobs/view/view-tasks'),
};

type Loaded = { [M in keyof typeof MODULES]: Awaited<ReturnType<(typeof MODULES)[M]>> };

declare module './threads/tasks' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface TaskModules extends Loaded {}
}

export const performTask = performer(MODULES);

/** Scans that have changed nothing when they look for a cancel, so one can be stopped there and run again. */
export const REPEATABLE_TASKS: readonly TaskName[] = [
  'check.inspect',
  'csv.headerRows',
  'diff.compare',
  'index.pack',
  'order.sortRun',
  'outline.liveAmong',
  'outline.read',
  'save.plan',
  'select.filter',
  'stats.tally',
  'survey.review',
  'template.extremes',
];
