// A task is a function of plain data that any thread can run. It is named by its module and its own name.
import type { Control } from './control';

/** The modules of tasks, by name. main/tasks.ts adds them, so that nothing here knows a feature. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface TaskModules {}

type AnyTask = (input: never, control: Control) => unknown;

export type TaskName = { [M in keyof TaskModules]: `${M}.${keyof TaskModules[M] & string}` }[keyof TaskModules];
type TaskOf<N> = N extends `${infer M extends keyof TaskModules}.${infer F}`
  ? Extract<TaskModules[M][F & keyof TaskModules[M]], AnyTask>
  : never;
export type TaskInput<N extends TaskName> = Parameters<TaskOf<N>>[0];
export type TaskOutput<N extends TaskName> = Awaited<ReturnType<TaskOf<N>>>;

export type Perform = (name: TaskName, input: unknown, control: Control) => Promise<unknown>;

export function performer(loaders: Record<keyof TaskModules, () => Promise<object>>): Perform {
  return async (name, input, control) => {
    const [module, task] = name.split('.') as [keyof TaskModules, string];
    const tasks = (await loaders[module]()) as Record<string, AnyTask>;
    control.throwIfCancelled();
    return tasks[task](input as never, control);
  };
}
