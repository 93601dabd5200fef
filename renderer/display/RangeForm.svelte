<script lang="ts">
  import { colourTable, hexOfPixel } from '../../shared/display/colour-maps';
  import { formatLevel, parseRange } from '../../shared/display/colour-scale';
  import Problem from '../widgets/Problem.svelte';
  import type { Display } from './display.svelte';

  const { display }: { display: Display } = $props();
  const automatic = $derived(display.automaticRange.map((end) => formatLevel(end, display.automaticRange)));
  const colours = $derived.by(() => {
    const { colourMap, reverseColours, flipPolarity } = display.look;
    return Array.from(colourTable(colourMap, reverseColours !== flipPolarity), hexOfPixel).join();
  });
  let texts = $derived(display.range?.map(String) ?? ['', '']);
  let problem = $state('');

  /** An end that is left empty takes the automatic value. */
  function change(typed: string[]) {
    texts = typed;
    const cleared = typed.every((text) => text === '');
    const range = cleared ? undefined : parseRange(typed.map((text, at) => text || automatic[at]).join());
    problem = cleared || range ? '' : 'Give two numbers, with the minimum below the maximum.';
    if (!problem) display.range = range;
  }
</script>

{#snippet end(at: number, name: string)}
  <input
    aria-label={name}
    title={name}
    inputmode="decimal"
    placeholder={automatic[at]}
    value={texts[at]}
    onchange={({ currentTarget }) => change(texts.map((text, own) => (own === at ? currentTarget.value.trim() : text)))}
  />
{/snippet}

<div class="row" role="group" aria-label="Colour scale">
  {@render end(0, 'Scale minimum')}
  <span class="colours" style:background="linear-gradient(to right, {colours})"></span>
  {@render end(1, 'Scale maximum')}
  <button aria-pressed={!display.range} onclick={() => change(['', ''])}>Automatic</button>
</div>
<Problem text={problem} />

<style>
  input {
    width: 76px;
  }
  .colours {
    flex: 1;
    height: 12px;
    border: 1px solid var(--line);
  }
</style>
