<script lang="ts">
  import type { DialogProps } from '../state/dialogs.svelte';
  import Dialog from './Dialog.svelte';
  import { asSentence } from './sentence';

  const { title, text, answers, close }: DialogProps<string> & { title: string; text: string; answers: string[] } =
    $props();
</script>

<Dialog {title} {close} width={440} submit={{ label: answers[0], run: () => close(answers[0]) }} focusSubmit>
  <p>{asSentence(text)}</p>
  {#snippet buttons()}
    {#each answers.slice(1) as answer (answer)}<button type="button" onclick={() => close(answer)}>
        {answer}
      </button>{/each}
  {/snippet}
</Dialog>
