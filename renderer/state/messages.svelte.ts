import { isFailure, messageOf } from '../../shared/errors';

const NEWS_MS = 6000;
const ERROR_MS = 120_000;
const MOST_SHOWN = 4;

export interface Message {
  text: string;

  kind: 'news' | 'error';
  offer?: { label: string; accept: () => void };
}

class Messages {
  shown = $state.raw<Message[]>([]);

  add(message: Message): void {
    this.shown = [...this.shown.filter(({ text }) => text !== message.text), message].slice(-MOST_SHOWN);
    if (!message.offer) setTimeout(() => this.dismiss(message), message.kind === 'news' ? NEWS_MS : ERROR_MS);
  }

  tell(text: string): void {
    this.add({ text, kind: 'news' });
  }

  dismiss(message: Message): void {
    this.shown = this.shown.filter((other) => other !== message);
  }

  /** A refusal would be misread once a later edit has gone through. */
  dismissRefusals(): void {
    this.shown = this.shown.filter(({ text }) => !text.includes('Nothing was changed'));
  }

  /** Runs something that the user asked for, and shows its failure. */
  async attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!isFailure(error, 'cancelled')) this.add({ text: messageOf(error), kind: 'error' });
    }
  }
}

export const messages = new Messages();
