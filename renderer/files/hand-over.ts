import { messages } from '../state/messages.svelte';

const QUICK_MS = 400;

/**
 * Starts a job from a dialog. A mistake shows at once, in the dialog, where it can be mended.
 * A job that goes on is left to the status bar, so that the window can be used meanwhile.
 */
export async function handOver(close: () => void, work: () => Promise<void>): Promise<void> {
  const running = work();
  await Promise.race([running, new Promise((resolve) => setTimeout(resolve, QUICK_MS))]);
  close();
  void messages.attempt(() => running);
}
