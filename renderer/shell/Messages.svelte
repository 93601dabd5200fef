<script lang="ts">
  import { X } from '@lucide/svelte';
  import { messages } from '../state/messages.svelte';
  import Problem from '../widgets/Problem.svelte';
</script>

<section class="stack" aria-label="Messages" aria-live="polite">
  {#each messages.shown as message (message)}
    <div class="message box">
      {#if message.kind === 'error'}<Problem text={message.text} />{:else}<p>{message.text}</p>{/if}
      {#if message.offer}
        <button
          onclick={() => {
            message.offer?.accept();
            messages.dismiss(message);
          }}
        >
          {message.offer.label}
        </button>
      {/if}
      <button class="quiet push" aria-label="Dismiss" onclick={() => messages.dismiss(message)}><X /></button>
    </div>
  {/each}
</section>

<style>
  /* Over the top of the picture, where it hides no control and no value. */
  section {
    position: fixed;
    top: 130px;
    left: 50%;
    transform: translateX(-50%);
    width: max-content;
    z-index: 20;
    max-width: min(640px, 90vw);
  }
  .message {
    display: flex;
    align-items: center;
    gap: var(--gap);
    padding: 6px 6px 6px 12px;
    background: var(--chrome);
    box-shadow: var(--shadow);
  }
</style>
