<script lang="ts">
  import { untrack } from 'svelte';
  import { PRINT_PALETTE } from '../../shared/display/figure';
  import { DEFAULT_LOOK, NO_PROCESSING } from '../../shared/display/settings';
  import { unpackTile } from '../../shared/display/tile';
  import { clipLevel, fullViewport } from '../../shared/display/viewport';
  import { INTERVAL_ADVICE, readInterval } from '../../shared/format/axis';
  import { LIMITS, type Overrides } from '../../shared/format/layout';
  import { SAMPLE_FORMATS } from '../../shared/format/samples';
  import { summaryRows } from '../../shared/format/summary';
  import type { Handle } from '../../shared/protocol/protocol';
  import { paintFigure } from '../display/paint';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { Resource } from '../state/resource.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Facts from '../widgets/Facts.svelte';
  import Problem from '../widgets/Problem.svelte';
  import Warnings from '../widgets/Warnings.svelte';

  const PICTURE = { width: 520, height: 300 };
  const { file, current, close }: DialogProps & { file: Handle; current: Overrides } = $props();
  const chosen = $state<Overrides>(untrack(() => ({ ...current })));
  const interval = $derived(chosen.interval?.trim() || undefined);
  const unreadable = $derived(interval !== undefined && !readInterval(interval));
  const overrides = $derived({
    ...chosen,
    samples: chosen.samples || undefined,
    interval: unreadable ? undefined : interval,
  });
  const action = new Action();
  const preview = new Resource(
    () => ({ file: file.id, overrides }),
    (request) => app.ask('previewOpen', request),
  );
  const facts = $derived(
    preview.value
      ? summaryRows(preview.value.layout, 0).filter(([label]) => label !== 'Size' && label !== 'Suggested')
      : [],
  );

  const suggested = $derived(preview.value?.layout.suggestedInterval);

  function draw(canvas: HTMLCanvasElement) {
    if (!preview.value) return;
    const { tile, extent, layout } = preview.value;
    const traces = unpackTile(tile, 0, 1);
    const scene = {
      traces,
      step: 1,
      viewport: fullViewport(traces.length, extent),
      look: { ...DEFAULT_LOOK, mode: 'area' as const },
      clip: clipLevel(extent, DEFAULT_LOOK.clipPercentile),
    };
    paintFigure(
      canvas,
      {
        ...PICTURE,
        scene,
        processing: NO_PROCESSING,
        axisFields: [],
        title: 'The first traces',
        depthUnit: '',
        stated: layout.stated,
      },
      PRINT_PALETTE,
      devicePixelRatio,
    );
  }

  async function open() {
    app.activeId = (await app.ask('open', { file: file.id, overrides })).id;
    close();
  }
</script>

{#snippet orders()}
  <option value={undefined}>detect</option>
  <option value="big">big-endian</option>
  <option value="little">little-endian</option>
{/snippet}

<Dialog
  title="Open {file.name} as"
  {close}
  {action}
  width={880}
  submit={{ label: 'Open this way', run: open, disabled: !preview.value || unreadable }}
>
  <div class="sides">
    <div class="stack">
      <div class="form">
        <label>
          Sample format
          <select bind:value={chosen.format}>
            <option value={undefined}>detect</option>
            {#each SAMPLE_FORMATS as { code, label } (code)}<option value={code}>{code}, {label}</option>{/each}
          </select>
        </label>
        <label>Byte order<select bind:value={chosen.byteOrder}>{@render orders()}</select></label>
        <label>Order of samples<select bind:value={chosen.sampleByteOrder}>{@render orders()}</select></label>
        <label>
          Samples a trace<input
            type="number"
            min="1"
            max={LIMITS.samplesPerTrace}
            placeholder="detect"
            bind:value={chosen.samples}
          />
        </label>
        <label>
          Sample interval<input placeholder="detect, or 195ps, 5m" maxlength="40" bind:value={chosen.interval} />
        </label>
        <label>
          Text encoding
          <select bind:value={chosen.textEncoding}>
            <option value={undefined}>detect</option>
            <option value="ebcdic">EBCDIC</option>
            <option value="ascii">ASCII</option>
          </select>
        </label>
      </div>
      {#if suggested}
        <p>
          The text header speaks of {suggested.endsWith('ps') ? 'radar' : 'depth'}.
          <button type="button" onclick={() => (chosen.interval = suggested)}>Use {suggested}</button>
        </p>
      {/if}
      <Facts rows={facts} />
    </div>
    {#if preview.value}
      <div class="stack">
        <canvas class="box" style:width="{PICTURE.width}px" style:height="{PICTURE.height}px" {@attach draw}></canvas>
        <pre class="clip">{preview.value.text.slice(0, 3).join('\n')}</pre>
      </div>
    {/if}
  </div>
  <Problem text={unreadable ? INTERVAL_ADVICE : preview.error?.message} />
  <Warnings warnings={preview.value?.warnings ?? []} />
  <p class="muted">The choice is remembered for this file. Nothing is written to it.</p>
</Dialog>

<style>
  .sides {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 522px;
    gap: 20px;
  }
  pre {
    font-size: 10px;
    white-space: pre;
  }
</style>
