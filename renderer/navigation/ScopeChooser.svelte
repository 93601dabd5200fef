<script lang="ts">
  import type { Field } from '../../shared/format/field';
  import { counted } from '../../shared/wording';
  import ExpressionInput from '../widgets/ExpressionInput.svelte';
  import type { Scope } from './scope.svelte';

  const { scope, fields }: { scope: Scope; fields: readonly Field[] } = $props();
  const navigator = $derived(scope.tab?.navigator);
</script>

<div class="scope">
  <select aria-label="Traces" bind:value={scope.kind}>
    <option value="all">All traces</option>
    {#if navigator && navigator.count > 0}
      <option value="selection">The selection ({counted(navigator.selection.count, 'trace')})</option>
      {#if navigator.view?.id}<option value="view">
          {navigator.view.gather ? 'This gather' : 'The traces shown'} ({counted(navigator.count, 'trace')}{navigator
            .view.gather?.sought
            ? ', found by search'
            : ''})
        </option>{/if}
    {/if}
    <option value="range">A range</option>
    <option value="filter">Those that pass a filter</option>
  </select>
  {#if scope.kind === 'range'}<input
      class="fill"
      aria-label="Range of traces"
      placeholder="1-100,250"
      bind:value={scope.range}
    />{/if}
  {#if scope.kind === 'filter'}<ExpressionInput
      label="Filter"
      placeholder="offset > 1000"
      {fields}
      bind:value={scope.where}
    />{/if}
</div>

<style>
  .scope {
    display: flex;
    gap: var(--gap);
  }
</style>
