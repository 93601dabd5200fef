// A cell that is being typed in, as the rest of the window must know it.

class Typing {
  private finish: (() => void) | undefined;
  private ended: Promise<void> = Promise.resolve();
  private stored: Promise<boolean> = Promise.resolve(true);

  get isOpen(): boolean {
    return this.finish !== undefined;
  }

  /** `finish` stores the cell's value. Call what this returns when the cell closes. */
  open(finish: () => void): () => void {
    let end = (): void => undefined;
    this.finish = finish;
    this.ended = new Promise((resolve) => (end = resolve));
    return () => {
      if (this.finish === finish) this.finish = undefined;
      end();
    };
  }

  /** Notes a value on its way to the service. */
  storing(accepted: Promise<boolean>): void {
    const stored = (this.stored = Promise.all([this.stored, accepted]).then(([, last]) => last));
    void stored.then(() => this.stored === stored && (this.stored = Promise.resolve(true)));
  }

  /** Rows must not move under an open cell. */
  closed(): Promise<void> {
    return this.ended;
  }

  /** Stores what has been typed, so that a command takes it in. False if a value was refused. */
  settle(): Promise<boolean> {
    this.finish?.();
    return this.stored;
  }
}

export const typing = new Typing();
