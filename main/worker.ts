// Nearly every task reads traces, so a thread that is started ahead of need loads that while it waits.
import './edit/dataset';
import { loadAddon } from './io/addon';
import { performTask } from './tasks';
import { serveTasks } from './threads/worker';

loadAddon();
serveTasks(performTask);
