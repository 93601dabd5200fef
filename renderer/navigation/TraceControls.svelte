<script lang="ts">
  import { ChevronDown, ChevronUp, X } from '@lucide/svelte';
  import { usageError } from '../../shared/errors';
  import CommandButton from '../shell/CommandButton.svelte';
  import { app } from '../state/app.svelte';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { columnsOf } from '../table/columns';
  import ExpressionInput from '../widgets/ExpressionInput.svelte';
  import FieldChooser from '../widgets/FieldChooser.svelte';
  import Popover from '../widgets/Popover.svelte';

  const { tab }: { tab: Tab } = $props();
  const { navigator } = $derived(tab);
  let traceNumber = $state('');

  function goToTrace(event: SubmitEvent) {
    event.preventDefault();
    const digits = traceNumber.replace(/[\s,]/g, '');
    void messages.attempt(async () => {
      if (!/^\d+$/.test(digits)) throw usageError(`"${traceNumber}" is not a trace number.`);
      await navigator.goToTrace(Number(digits) - 1);
      traceNumber = '';
      document.querySelector<HTMLElement>('[role=grid]')?.focus();
    });
  }

  function filter(event: SubmitEvent) {
    event.preventDefault();
    void messages.attempt(() => navigator.arrange({ where: navigator.search.trim() || undefined }));
  }
</script>

<form class="filter" onsubmit={filter}>
  <ExpressionInput
    id="filter"
    label="Filter expression"
    placeholder="offset > 1000"
    fields={tab.file.fields}
    bind:value={navigator.search}
  />
  <button class:primary={navigator.where !== undefined}>Filter</button>
  {#if navigator.where !== undefined}
    <button
      type="button"
      class="quiet"
      aria-label="Remove filter"
      title="Remove filter"
      onclick={() => messages.attempt(() => navigator.arrange({ where: undefined }))}
    >
      <X />
    </button>
  {/if}
  <CommandButton command="findPrevious" icon={ChevronUp} />
  <CommandButton command="findNext" icon={ChevronDown} />
</form>
<form onsubmit={goToTrace}>
  <input
    id="go-to-trace"
    aria-label="Go to trace"
    placeholder="Go to trace"
    autocomplete="off"
    bind:value={traceNumber}
  />
</form>
<CommandButton command="toggleScaled" text="Scaled" pressed={app.preferences.scaled} />
<Popover label="Columns">
  <FieldChooser fields={tab.file.fields} chosen={columnsOf(tab)} onchange={(columns) => app.prefer({ columns })} />
</Popover>

<style>
  .filter {
    display: flex;
    flex: 1;
    min-width: 190px;
    gap: 2px;
    max-width: 460px;
    margin-left: auto;
  }
  #go-to-trace {
    width: 84px;
  }
</style>
