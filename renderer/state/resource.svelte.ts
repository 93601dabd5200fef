import { untrack } from 'svelte';
import { isFailure, UserError, messageOf } from '../../shared/errors';

/**
 * A value fetched from the service whenever its inputs change. One request is under way at a time, and
 * those that would be stale by their turn are never sent. The last value stays until the next has come.
 */
export class Resource<Input, Value> {
  value = $state.raw<Value>();
  /** What `value` was fetched for. */
  input = $state.raw<Input>();
  error = $state.raw<UserError>();
  loading = $state(false);
  private wanted: Input | undefined;
  private busy = false;

  constructor(
    inputs: () => Input | undefined,
    private readonly fetch: (input: Input) => Promise<Value>,
    /** No request is begun while this holds. */
    waits: () => boolean = () => false,
  ) {
    const key = $derived(JSON.stringify(inputs()));
    $effect(() => {
      this.wanted = key === undefined ? undefined : (JSON.parse(key) as Input);
      if (!waits()) untrack(() => void this.load());
      return () => (this.wanted = undefined);
    });
  }

  private async load(): Promise<void> {
    const input = this.wanted;
    if (input === undefined) this.value = this.input = this.error = undefined;
    if (this.busy) return;
    this.loading = this.busy = input !== undefined;
    if (input === undefined) return;
    try {
      const value = await this.fetch(input);
      if (this.wanted !== undefined) [this.value, this.input, this.error] = [value, input, undefined];
    } catch (error) {
      if (this.wanted === input && !isFailure(error, 'cancelled'))
        [this.value, this.input, this.error] = [
          undefined,
          undefined,
          error instanceof UserError ? error : new UserError(messageOf(error)),
        ];
    }
    this.loading = this.busy = false;
    if (this.wanted !== input) await this.load();
  }
}
