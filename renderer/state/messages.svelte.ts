import { untrack } from 'svelte';
import { isFailure, messageOf } from '../../shared/errors';

const NEWS_MS = 6000;
const MOST_SHOWN = 3;

export interface Message {
  text: string;
  kind: 'news' | 'error';
  /** The file in whose tab it is shown. Without one, it is shown in any. */
  file?: string;
  offer?: { label: string; accept: () => void };
}

/** A tab has one error at a time, which stays until the user dismisses it or tries again. */
class Messages {
  all = $state.raw<Message[]>([]);
  /** The file that the user is working on. */
  activeFile = $state<string>();
  readonly shown = $derived(this.all.filter(({ file }) => !file || file === this.activeFile).slice(-MOST_SHOWN));

  add(given: Message): void {
    const message = given.kind === 'error' ? { file: this.activeFile, ...given } : given;
    const { text, kind, file } = message;
    const replaced = (old: Message): boolean => old.file === file && (file !== undefined || old.text === text);
    this.all = [...this.all.filter((old) => !replaced(old)), message];
    if (kind === 'news' && !message.offer) setTimeout(() => this.dismiss(message), NEWS_MS);
  }

  tell(text: string): void {
    this.add({ text, kind: 'news' });
  }

  dismiss(...gone: Message[]): void {
    this.all = this.all.filter((other) => !gone.includes(other));
  }

  /** An error would be misread once something else has been tried. */
  dismissRefusals(): void {
    this.dismiss(...this.shown.filter(({ file }) => file !== undefined));
  }

  /** Runs something that the user asked for, and shows its failure in the tab that they asked in. */
  async attempt(work: () => unknown, file = untrack(() => this.activeFile)): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!isFailure(error, 'cancelled')) this.add({ text: messageOf(error), kind: 'error', file });
    }
  }
}

export const messages = new Messages();
