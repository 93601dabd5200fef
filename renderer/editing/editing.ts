import type { Request } from '../../shared/protocol/protocol';
import { messages } from '../state/messages.svelte';
import { withConsent } from '../state/questions';
import type { Tab } from '../state/tab.svelte';

export type EditRequest = Omit<Request<'edit'>, 'file' | 'force'>;

/** Adds a pending edit. */
export async function edit({ app, id: file }: Tab, request: EditRequest): Promise<void> {
  await withConsent((force) => app.ask('edit', { ...request, file, force }));
  messages.dismissRefusals();
}

export function isEditable({ file }: Tab): boolean {
  return file.writable && !file.writing;
}
