<script lang="ts">
  import { sampleFormat } from '../../shared/format/samples';
  import { counted, formatBytes, formatRounded } from '../../shared/wording';
  import IndexOffer from '../scans/IndexOffer.svelte';
  import SliceReadout from '../slice/SliceReadout.svelte';
  import { app } from '../state/app.svelte';
  import { Resource } from '../state/resource.svelte';
  import Jobs from '../widgets/Jobs.svelte';

  const file = $derived(app.active?.file);
  const reading = new Resource(
    () => app.active?.display.pointer && { file: app.active.id, ...app.active.display.pointer },
    (place) => app.ask('sample', place),
  );
</script>

<footer>
  <span class="fill clip" data-readout>
    {#if app.active?.slicer.active}
      <SliceReadout tab={app.active} />
    {:else if reading.value}
      {@const { traceIndex, timeMs, amplitude } = reading.value}
      Trace {traceIndex + 1} · {formatRounded(timeMs, amplitude ? 10 : 5)}
      {app.active?.display.depth ? file?.lengthUnit : 'ms'} · {amplitude ?? 'no sample'}
    {/if}
  </span>
  <Jobs />
  {#if app.active}<IndexOffer tab={app.active} />{/if}
  {#if file}
    {#if file.pending.length > 0}<span class="warning">{counted(file.pending.length, 'unsaved edit')}</span>{/if}
    {#if !file.writable}<span class="warning">Read-only</span>{/if}
    <span>{sampleFormat(file.layout.format).label}, {file.layout.byteOrder}-endian</span>
    <span>
      {file.backend === 'mapped'
        ? `${counted(app.mapped.windows, 'window')} mapped, ${formatBytes(app.mapped.bytes)}`
        : 'Positional reads'}
    </span>
  {/if}
</footer>

<style>
  footer {
    display: flex;
    flex: none;
    align-items: center;
    gap: 18px;
    height: 26px;
    padding: 0 var(--gap);
    border-top: 1px solid var(--line);
    background: var(--chrome);
    white-space: nowrap;
    --control: 20px;
  }
</style>
