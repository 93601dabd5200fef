<script lang="ts">
  import { formatBytes, formatDuration } from '../../shared/wording';
  import { app } from '../state/app.svelte';
  import { messages } from '../state/messages.svelte';
</script>

{#each app.jobs as { id, title, phase, share, bytesPerSecond, secondsLeft } (id)}
  <span class="job">
    <span class="clip">{title}{phase && `: ${phase.toLowerCase()}`}</span>
    <progress value={share} aria-label={title}></progress>
    {[
      `${Math.floor(100 * share)} %`,
      bytesPerSecond && `${formatBytes(bytesPerSecond)}/s`,
      secondsLeft && `${formatDuration(secondsLeft)} left`,
    ]
      .filter(Boolean)
      .join(', ')}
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
