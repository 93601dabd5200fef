<script lang="ts">
  import { describeMatch } from '../../shared/protocol/report-text';
  import type { ImportChanges, MatchReport } from '../../shared/protocol/reports';
  import Problem from '../widgets/Problem.svelte';
  import Scroller from '../widgets/Scroller.svelte';

  const { report }: { report: MatchReport & ImportChanges } = $props();
</script>

<div class="box padded" role="status">
  {#each describeMatch(report) as line (line)}<p>{line}</p>{/each}
  {#each report.notes as note (note)}<p class="warning">Note: {note}</p>{/each}
</div>
<Problem text={report.problem} />
{#if report.changes.length > 0}
  <Scroller label="First changes" height={160}>
    <table>
      <thead>
        <tr>
          <th class="number">Trace</th>
          <th>Field</th>
          <th class="number">Real-world before</th>
          <th class="number">Real-world after</th>
          <th class="number">Stored as</th>
        </tr>
      </thead>
      <tbody>
        {#each report.changes as { traceNumber, field, before, after, stored }, at (at)}
          <tr>
            <td class="number">{traceNumber}</td>
            <td>{field}</td>
            <td class="number">{before}</td>
            <td class="number edited">{after}</td>
            <td class="number muted">{stored}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Scroller>
{:else if !report.problem}
  <p class="muted">The first traces have these values already.</p>
{/if}
