import type { Request } from '../../shared/protocol';
import { withConsent } from './questions';
import type { Tab } from './tab.svelte';

export type EditRequest = Omit<Request<'edit'>, 'file' | 'force'>;

/** Adds a pending edit. */
export function edit({ app, id: file }: Tab, request: EditRequest): Promise<void> {
  return withConsent((force) => app.ask('edit', { ...request, file, force }));
}

export function isEditable({ file }: Tab): boolean {
  return file.writable && !file.writing;
}
