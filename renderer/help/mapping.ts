import { counted, formatBytes } from '../../shared/wording';
import { app } from '../state/app.svelte';

/** What the file handler holds, for those who want to know. */
export function describeMapping(): string {
  return app.active?.file.backend === 'read'
    ? 'Positional reads, without memory mapping'
    : `${counted(app.mapped.windows, 'window')} mapped, ${formatBytes(app.mapped.bytes)}`;
}
