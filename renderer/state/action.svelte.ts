import { isFailure, messageOf } from '../../shared/errors';

/** Something that a dialog does when its button is pressed, with the state that the dialog shows meanwhile. */
export class Action {
  busy = $state(false);
  error = $state('');

  async run(work: () => Promise<unknown>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    this.error = '';
    try {
      await work();
    } catch (error) {
      if (!isFailure(error, 'cancelled')) this.error = messageOf(error);
    }
    this.busy = false;
  }
}
