import type { EditPreview, Request } from '../../shared/protocol/protocol';
import { counted, formatCount } from '../../shared/wording';
import { messages } from '../state/messages.svelte';
import { withConsent } from '../state/questions';
import type { Tab } from '../state/tab.svelte';

export type EditRequest = Omit<Request<'edit'>, 'file' | 'force'>;

/** Adds a pending edit. */
export async function edit({ app, id: file }: Tab, request: EditRequest): Promise<void> {
  await withConsent((force) => app.ask('edit', { ...request, file, force }));
  messages.dismissRefusals();
}

export function assignmentsIn(text: string): string[] {
  return text
    .split(/[\n;]/)
    .map((line) => line.trim())
    .filter(Boolean);
}

export function describeReach({ changedTraces, seenTraces, scopeTraces }: EditPreview): string {
  const [changed, all] = [formatCount(changedTraces), counted(scopeTraces, 'trace')];
  if (scopeTraces === 0) return '';
  return seenTraces < scopeTraces
    ? `Applies to ${all}. The preview is of the first ${formatCount(seenTraces)}, of which ${changed} change.`
    : `Changes ${changed} of ${all}.`;
}

export function isEditable({ file }: Tab): boolean {
  return file.writable && !file.writing;
}
