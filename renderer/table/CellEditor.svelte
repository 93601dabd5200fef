<script lang="ts">
  import { isFailure, messageOf } from '../../shared/errors';
  import { messages } from '../state/messages.svelte';
  import { typing } from '../state/typing';
  import type { Sheet } from './sheet.svelte';

  const { sheet, draft, done }: { sheet: Sheet; draft: NonNullable<Sheet['draft']>; done: () => void } = $props();

  function focus(input: HTMLInputElement) {
    input.focus({ preventScroll: true });
    // A cell opened by typing goes on from its first character; one opened by Enter is replaced.
    if (input.value.length > 1) input.select();
    return typing.open(() => finish(0, 0));
  }

  /** The cursor moves on at once, so that fast typing loses no key. A refused value brings it back. */
  function finish(rows: number, columns: number) {
    if (!sheet.draft) return;
    const typed = { ...sheet.draft };
    const [owner, column] = [sheet, sheet.column];
    owner.draft = undefined;
    if (rows !== 0 || columns !== 0) owner.moveTo(typed.position + rows, column + columns);
    if (typed.text.trim() === '') return;
    const stored = owner.commit(typed);
    typing.storing(
      stored.then(
        () => true,
        () => false,
      ),
    );
    stored.catch((error: unknown) => {
      if (isFailure(error, 'cancelled')) return;
      if (owner.draft || (rows === 0 && columns === 0)) return messages.add({ kind: 'error', text: messageOf(error) });
      owner.moveTo(typed.position, column);
      owner.draft = { ...typed, error: messageOf(error) };
    });
  }

  function onkeydown(event: KeyboardEvent) {
    const back = event.shiftKey ? -1 : 1;
    const moves: Record<string, [number, number] | undefined> = {
      Enter: [back, 0],
      Tab: [0, back],
      ArrowDown: [1, 0],
      ArrowUp: [-1, 0],
    };
    const move = moves[event.key];
    if (!move && event.key !== 'Escape') return;
    event.preventDefault();
    const refocus = done;
    if (move) finish(...move);
    else sheet.draft = undefined;
    refocus();
  }

  function onblur() {
    if (!sheet.draft || !document.hasFocus()) return;
    if (draft.error) sheet.draft = undefined;
    else finish(0, 0);
  }
</script>

<input
  class="number"
  aria-label="New value of {draft.name}"
  aria-invalid={draft.error !== ''}
  value={draft.text}
  oninput={({ currentTarget }) => (sheet.draft = { ...draft, text: currentTarget.value, error: '' })}
  {@attach focus}
  {onkeydown}
  {onblur}
/>

<style>
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    border-radius: 0;
    --control: 100%;
  }
  [aria-invalid='true'] {
    outline-color: var(--danger);
  }
</style>
