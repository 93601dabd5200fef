import { performTask } from './tasks';
import { serveTasks } from './threads/worker';

serveTasks(performTask);
