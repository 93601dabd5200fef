import type { Component } from 'svelte';

export interface DialogProps<Result = void> {
  /** With nothing, when the user backs out. */
  close: (result?: Result) => void;
}

interface Shown {
  component: Component<DialogProps<unknown>>;
  props: DialogProps<unknown>;
}

class Dialogs {
  /** The last one is on top. */
  shown = $state.raw<Shown[]>([]);

  show<Props extends DialogProps<never>>(
    component: Component<Props>,
    props: Omit<Props, 'close'>,
  ): Promise<Parameters<Props['close']>[0]> {
    return new Promise((resolve) => {
      const close = (result: unknown): void => {
        this.shown = this.shown.filter((other) => other !== dialog);
        resolve(result as Parameters<Props['close']>[0]);
      };
      const dialog = { component: component as unknown as Shown['component'], props: { ...props, close } };
      this.shown = [...this.shown, dialog];
    });
  }
}

export const dialogs = new Dialogs();
