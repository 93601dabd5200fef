import type { BatchContents } from '../../shared/protocol/batch';
import type { Handle } from '../../shared/protocol/protocol';
import { app } from '../state/app.svelte';
import { Resource } from '../state/resource.svelte';

/** What a list of files and folders comes to. */
export function contentsOf(entries: () => readonly Handle[]): Resource<string[], BatchContents> {
  return new Resource(
    () => (entries().length > 0 ? entries().map(({ id }) => id) : undefined),
    (files) => app.ask('describeBatch', { files }),
  );
}
