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
    onchange: (name: string) => void;
  }

  const { fields, value, label, extra = [], onchange }: Props = $props();
  const chosen = $derived(fields.find(({ name }) => name === value));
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
    if (name !== undefined && name !== value) onchange(name);
  }
</script>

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
  {#each fields as field (field.name)}<option value={field.name}>{fullName(field)}</option>{/each}
</select>
{#if picking}<FieldPicker {...picking} {fields} {extra} {value} {close} />{/if}

<style>
  select {
    width: var(--field-select-width, 136px);
  }
</style>
