<script lang="ts">
  import { describeCount } from '../../shared/protocol/report-text';
  import type { Finding } from '../../shared/protocol/reports';
  import { asSentence } from '../widgets/sentence';

  const {
    findings,
    goTo,
    repair,
  }: { findings: readonly Finding[]; goTo: (traceIndex: number) => void; repair?: (assignments: string[]) => void } =
    $props();
</script>

<ul class="stack" aria-label="Findings">
  {#each findings as finding, at (at)}
    {@const { severity, code, message, traces, fix } = finding}
    <li>
      <p>
        <strong class={severity === 'note' ? 'muted' : severity}>{severity}</strong> <code class="muted">{code}</code>
        {asSentence(message)}
      </p>
      <div class="row">
        {#if traces.length > 0}<span>{describeCount(finding)}, first:</span>{/if}
        {#each traces as traceNumber, place (place)}
          <button
            type="button"
            class="link"
            aria-label="Go to trace {traceNumber}"
            onclick={() => goTo(traceNumber - 1)}
          >
            {traceNumber}
          </button>
        {/each}
        {#if fix && repair}<button onclick={() => repair(fix)}>Repair…</button>{/if}
      </div>
    </li>
  {:else}
    <li>No findings.</li>
  {/each}
</ul>
