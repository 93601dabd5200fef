<script lang="ts">
  import { describePace } from '../../shared/protocol/progress';
  import { app } from '../state/app.svelte';
  import { messages } from '../state/messages.svelte';
</script>

{#each app.jobs as { id, title, phase, ...pace } (id)}
  <span class="job">
    <span class="clip">{title}{phase && `: ${phase.toLowerCase()}`}</span>
    <progress value={pace.share} aria-label={title}></progress>
    {describePace(pace)}
    <button
      type="button"
      aria-label="Cancel {title}"
      onclick={() => messages.attempt(() => app.ask('cancel', { job: id }))}
    >
      Cancel
    </button>
  </span>
{/each}

<style>
  .job {
    display: flex;
    align-items: center;
    gap: var(--gap);
    min-width: 0;
    white-space: nowrap;
  }
  progress {
    flex: none;
    width: 90px;
  }
</style>
