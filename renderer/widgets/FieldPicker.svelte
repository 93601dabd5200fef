<script lang="ts">
  import { untrack } from 'svelte';
  import type { Field } from '../../shared/format/field';
  import { searchFields, shortNameAndBytes } from './field-search';
  import { popUp, type Anchor } from './placement';

  interface Props {
    anchor: Anchor;
    fields: readonly Field[];
    extra: [value: string, text: string][];
    value: string;
    /** The key that opened the list, if it was a character. */
    typed: string;
    close: (chosen?: string) => void;
  }

  const { anchor, fields, extra, value, typed, close }: Props = $props();
  const id = $props.id();
  let search = $state(untrack(() => typed));
  const options = $derived([
    ...extra
      .filter(([, text]) => text.toLowerCase().startsWith(search.trim().toLowerCase()))
      .map(([name, text]) => ({ name, text, hint: '' })),
    ...searchFields(fields, search).map((field) => ({
      name: field.name,
      text: field.label,
      hint: shortNameAndBytes(field),
    })),
  ]);
  let active = $derived(
    search
      ? 0
      : Math.max(
          0,
          options.findIndex(({ name }) => name === value),
        ),
  );

  function open(element: HTMLElement) {
    popUp(
      element,
      untrack(() => anchor),
    );
    element.querySelector('input')?.focus();
  }

  $effect(() => document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' }));

  function onkeydown(event: KeyboardEvent) {
    const { length } = options;
    if (event.key === 'ArrowDown') active = Math.min(active + 1, length - 1);
    else if (event.key === 'ArrowUp') active = Math.max(active - 1, 0);
    else if (event.key === 'Enter' && length > 0) close(options[active].name);
    else if (event.key === 'Escape' || event.key === 'Tab') close();
    else if (event.key !== 'Enter') return;
    event.preventDefault();
    event.stopPropagation();
  }
</script>

<div class="box picker" popover="manual" {@attach open}>
  <input
    role="combobox"
    aria-label="Find a field"
    aria-expanded="true"
    aria-controls={id}
    aria-activedescendant={options.length > 0 ? `${id}-${active}` : undefined}
    placeholder="Name or byte"
    autocomplete="off"
    bind:value={search}
    {onkeydown}
    onblur={() => close()}
  />
  <ul
    {id}
    class="scroll"
    role="listbox"
    aria-label="Fields"
    tabindex="-1"
    onmousedown={(event) => event.preventDefault()}
  >
    {#each options as { name, text, hint }, at (name)}
      <!-- svelte-ignore a11y_click_events_have_key_events (the keys go to the search box) -->
      <li
        id="{id}-{at}"
        role="option"
        aria-selected={at === active}
        onclick={(event) => {
          event.preventDefault();
          close(name);
        }}
      >
        <span class="clip">{text}</span><span class="muted push">{hint}</span>
      </li>
    {:else}
      <li class="muted" role="option" aria-selected="false" aria-disabled="true">No field matches.</li>
    {/each}
  </ul>
</div>

<style>
  .picker {
    inset: auto;
    width: 340px;
    margin: 0;
    padding: 4px;
    background: var(--surface);
    color: var(--text);
    box-shadow: var(--shadow);
  }
  input {
    width: 100%;
  }
  ul {
    height: 264px;
    margin-top: 4px;
  }
  li {
    display: flex;
    gap: var(--gap);
    padding: 0 6px;
    line-height: var(--row);
    white-space: nowrap;
    cursor: pointer;
  }
  li:hover {
    background: var(--hover);
  }
  li[aria-selected='true'] {
    background: var(--selected);
  }
</style>
