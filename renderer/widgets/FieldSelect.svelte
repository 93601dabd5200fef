<script lang="ts">
  import type { Field } from '../../shared/format/field';
  import { fullName } from './field-search';
  import FieldPicker from './FieldPicker.svelte';
  import type { Anchor } from './placement';

  interface Props {
    fields: readonly Field[];
    value: string;
    label: string;
    /** Choices to list before the fields. */
    extra?: [value: string, text: string][];
    /** As wide as its present choice, where it would otherwise have a set width. */
    fit?: boolean;
    /** Picking the present choice counts as a change too. */
    again?: boolean;
    onchange: (name: string) => void;
  }

  const { fields, value, label, extra = [], fit = false, again = false, onchange }: Props = $props();
  const chosen = $derived(fields.find(({ name }) => name === value));
  const textOf = (field: Field) => `${field.label} · ${field.name}`;
  const shownText = $derived(chosen ? textOf(chosen) : extra.find(([name]) => name === value)?.[1]);
  let select: HTMLSelectElement;
  let picking = $state.raw<{ anchor: Anchor; typed: string }>();

  /** The system's own list cannot be searched, so one that can takes its place. */
  function pick(event: Event, typed = '') {
    event.preventDefault();
    if (picking) close();
    else picking = { anchor: select.getBoundingClientRect(), typed };
  }

  function onkeydown(event: KeyboardEvent) {
    const { key, altKey } = event;
    if (event.ctrlKey || event.metaKey) return;
    if (altKey ? key === 'ArrowDown' : key === ' ' || key === 'Enter' || key === 'F4') pick(event);
    else if (!altKey && /^\w$/.test(key)) pick(event, key);
  }

  function close(name?: string) {
    if (!picking) return;
    picking = undefined;
    select.focus();
    if (name !== undefined && (again || name !== value)) onchange(name);
  }
</script>

{#snippet list()}
  <select
    bind:this={select}
    class="clip"
    aria-label={label}
    {value}
    title={chosen && fullName(chosen)}
    onchange={({ currentTarget }) => onchange(currentTarget.value)}
    onmousedown={(event) => event.button === 0 && pick(event)}
    {onkeydown}
  >
    {#each extra as [name, text] (name)}<option value={name}>{text}</option>{/each}
    {#each fields as field (field.name)}<option value={field.name}>{textOf(field)}</option>{/each}
  </select>
{/snippet}

{#if fit}<span class="fit" data-text={shownText}>{@render list()}</span>{:else}{@render list()}{/if}
{#if picking}<FieldPicker {...picking} {fields} {extra} {value} {close} />{/if}

<style>
  select {
    width: var(--field-select-width, 136px);
  }
  /* A select would take the width of its longest choice, so an unseen copy of the chosen one sets it. */
  .fit {
    display: inline-grid;
    max-width: 260px;
    vertical-align: top;
  }
  .fit::after {
    content: attr(data-text);
    height: 0;
    padding-right: 38px;
    overflow: hidden;
    white-space: nowrap;
  }
  .fit select {
    width: 0;
    min-width: 100%;
  }
</style>
