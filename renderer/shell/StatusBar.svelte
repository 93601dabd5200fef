<script lang="ts">
  import IndexOffer from '../scans/IndexOffer.svelte';
  import SliceReadout from '../slice/SliceReadout.svelte';
  import { formatOnAxis } from '../../shared/format/axis';
  import { briefSummary } from '../../shared/format/summary';
  import { counted } from '../../shared/wording';
  import { describeMapping } from '../help/mapping';
  import { panes } from '../layout/panes.svelte';
  import { app } from '../state/app.svelte';
  import { Resource } from '../state/resource.svelte';
  import Jobs from '../widgets/Jobs.svelte';

  const file = $derived(app.active?.file);
  const reading = new Resource(
    () => app.active?.display.pointer && { file: app.active.id, ...app.active.display.pointer },
    (place) => app.ask('sample', place),
  );
  const showSummary = () => panes.unfill({ side: 'summary' });
</script>

<footer>
  <span class="fill clip" data-readout>
    {#if app.active?.slicer.active}
      <SliceReadout tab={app.active} />
    {:else if app.active && reading.value}
      {@const { traceIndex, timeMs, amplitude } = reading.value}
      Trace {traceIndex + 1} · {formatOnAxis(timeMs, app.active.display.axis, amplitude ? 10 : 5)} ·
      {amplitude ?? 'no sample'}
    {/if}
  </span>
  <Jobs />
  {#if app.active}<IndexOffer tab={app.active} />{/if}
  {#if file}
    {#if file.pending.length > 0}<span class="warning">{counted(file.pending.length, 'unsaved edit')}</span>{/if}
    {#if !file.writable}<span class="warning">Read-only</span>{/if}
    {#if file.warnings.length > 0}
      <button class="quiet warning" onclick={showSummary}>{counted(file.warnings.length, 'warning')}</button>
    {/if}
    <button class="quiet" title="Summary. {describeMapping()}" onclick={showSummary}>
      {briefSummary(file.layout)}
    </button>
  {/if}
</footer>

<style>
  footer {
    display: flex;
    flex: none;
    align-items: center;
    gap: 18px;
    height: 23px;
    padding: 0 var(--gap);
    border-top: 1px solid var(--line);
    background: var(--chrome);
    white-space: nowrap;
    --control: 20px;
  }
</style>
