<script lang="ts">
  import { ChevronDown, ChevronUp, X } from '@lucide/svelte';
  import { usageError } from '../../shared/errors';
  import CommandButton from '../shell/CommandButton.svelte';
  import { app } from '../state/app.svelte';
  import { messages } from '../state/messages.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { chooseColumns, columnsOf, showFieldsInUse } from '../table/columns';
  import ExpressionInput from '../widgets/ExpressionInput.svelte';
  import FieldChooser from '../widgets/FieldChooser.svelte';
  import Popover from '../widgets/Popover.svelte';
  import { requireCondition } from './condition';

  const { tab }: { tab: Tab } = $props();
  const { navigator } = $derived(tab);
  let traceNumber = $state('');
  let traceBox: HTMLInputElement;
  let cameFrom: EventTarget | null = null;

  function goToTrace(event: SubmitEvent) {
    event.preventDefault();
    const digits = traceNumber.replace(/[\s,]/g, '');
    void messages.attempt(async () => {
      if (!/^\d+$/.test(digits)) throw usageError(`"${traceNumber}" is not a trace number.`);
      await navigator.goToTrace(Number(digits) - 1);
      traceNumber = '';
      if (document.activeElement !== traceBox) return;
      // Digits edit a cell in the table, so only a user who came from there is taken to it.
      traceBox.blur();
      if (cameFrom instanceof HTMLElement && cameFrom.matches('[role=grid], [role=application]')) cameFrom.focus();
    });
  }

  function filter(event: SubmitEvent) {
    event.preventDefault();
    void messages.attempt(() => {
      requireCondition(navigator.search, navigator.key);
      return navigator.arrange({ where: navigator.search.trim() || undefined });
    });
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
    bind:this={traceBox}
    bind:value={traceNumber}
    onfocus={({ relatedTarget }) => (cameFrom = relatedTarget)}
  />
</form>
<CommandButton command="toggleScaled" text="Scaled" pressed={app.preferences.scaled} />
<Popover label="Columns">
  <div class="stack">
    <FieldChooser fields={tab.file.fields} chosen={columnsOf(tab)} onchange={(names) => chooseColumns(tab, names)} />
    <div class="row">
      <button type="button" aria-pressed={!app.preferences.columns} onclick={showFieldsInUse}>Fields in use</button>
      <span class="muted">Those not zero in a sample of the traces</span>
    </div>
  </div>
</Popover>

<style>
  .filter {
    display: flex;
    flex: 1;
    min-width: 150px;
    gap: 2px;
    max-width: 460px;
    margin-left: auto;
  }
  #go-to-trace {
    width: 84px;
  }
</style>
