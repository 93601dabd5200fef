<script lang="ts">
  import { asSentence } from './sentence';

  const { text }: { text: string | undefined } = $props();
  // The lines after the first point at a place in an expression, and so need a fixed-width font.
  const [first, ...pointer] = $derived((text ?? '').split('\n'));
</script>

{#if text}
  <div class="error" role="alert">
    {asSentence(first)}
    {#if pointer.length > 0}<pre class="clip">{pointer.join('\n')}</pre>{/if}
  </div>
{/if}

<style>
  div {
    min-width: 0;
    overflow-wrap: anywhere;
    white-space: normal;
  }
  pre {
    white-space: pre;
  }
</style>
