<script lang="ts">
  import { app } from '../state/app.svelte';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { asSentence } from '../widgets/sentence';
  import CommandButton from './CommandButton.svelte';

  const { tab }: { tab: Tab } = $props();
  const { notice, stale, writable, writing, warnings } = $derived(tab.file);
  const interrupted = $derived(warnings.find(({ code }) => code === 'interrupted-save'));

  function recover() {
    void messages.attempt(async () => {
      await app.ask('recover', { file: tab.id });
      messages.tell('The file is as it was before the interrupted write.');
    });
  }
</script>

{#if interrupted}
  <div class="bar row edited" role="alert">
    {interrupted.message.replace(/ "segysmith recover".*/, '')}
    <button class="primary" disabled={writing} onclick={recover}>Roll it back</button>
  </div>
{/if}
{#if notice && (stale || notice.id !== tab.dismissedNotice)}
  <div class="bar row edited" role="status">
    {asSentence(notice.text)}
    {#if stale}
      <button
        onclick={() =>
          messages.attempt(async () => {
            const { id } = notice;
            await app.ask('reload', { file: tab.id });
            tab.dismissedNotice = id;
          })}
      >
        Reload
      </button>
    {:else}
      <button onclick={() => (tab.dismissedNotice = notice.id)}>OK</button>
    {/if}
  </div>
{/if}
{#if tab.survey.value?.proposedLines && !tab.dismissedLines && !tab.file.definitions.some(({ name }) => name === 'iline')}
  <div class="bar row" role="status">
    This looks like a 3D survey whose line numbers are not at bytes 189 and 193.
    <CommandButton command="lineBytes" text="Choose the bytes…" primary />
    <button onclick={() => (tab.dismissedLines = true)}>Not now</button>
  </div>
{/if}
{#if !writable}
  <p class="bar muted" role="status">
    This file is read-only, so it is open for viewing. To edit it, save a copy with File, Save as.
  </p>
{/if}
