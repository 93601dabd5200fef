import type { ChoicePurpose } from '../../shared/protocol/request-limits';

/** What differs between the desktop app and `serve`. */
export type Host =
  | {
      kind: 'desktop';
      /** Asks the user, with the system's own dialog. */
      choose(purpose: ChoicePurpose, suggestedName: string | undefined): Promise<string[]>;
      quit(): void;
    }
  | {
      kind: 'browser';
      /** Real paths. Nothing else is within reach. */
      root: string;
      namedFiles: readonly string[];
    };
