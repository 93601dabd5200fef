import { cancelledError, isFailure } from '../../shared/errors';
import Question from '../widgets/Question.svelte';
import { dialogs } from './dialogs.svelte';

/** The answer that was chosen, or undefined for Cancel. The first is the default. */
export function ask(title: string, text: string, answers: string[]): Promise<string | undefined> {
  return dialogs.show(Question, { title, text, answers });
}

/** Tries an edit; where it would touch the file's layout, explains the effect and tries again with the user's consent. */
export async function withConsent(edit: (force: boolean) => Promise<void>): Promise<void> {
  try {
    await edit(false);
  } catch (error) {
    if (!isFailure(error, 'confirm')) throw error;
    if (
      !(await ask('This affects how the file is read', error.message.replace(' Nothing was changed.', ''), [
        'Change it anyway',
      ]))
    )
      throw cancelledError();
    await edit(true);
  }
}
