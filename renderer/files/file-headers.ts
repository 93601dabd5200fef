import type { FileHeaders } from '../../shared/protocol/protocol';
import { Resource } from '../state/resource.svelte';
import type { Tab } from '../state/tab.svelte';

/** The text and binary headers, with the pending edits. */
export function fileHeadersOf(tab: () => Tab): Resource<{ file: string; version: string }, FileHeaders> {
  return new Resource(
    () => ({ file: tab().id, version: tab().version }),
    ({ file }) => tab().app.ask('fileHeaders', { file }),
  );
}
