<script lang="ts">
  import { tick } from 'svelte';
  import type { Field } from '../../shared/format/field';
  import { completionsAt } from './completion';

  interface Props {
    value: string;
    fields: readonly Field[];
    label: string;
    placeholder?: string;
    id?: string;
    /** With more than one, Enter starts a new line. */
    rows?: number;
  }

  let { value = $bindable(), fields, label, placeholder, id, rows = 1 }: Props = $props();
  const listId = $props.id();
  let control = $state<HTMLInputElement | HTMLTextAreaElement>();
  let caret = $state<number>();
  let active = $state(0);
  const offered = $derived(caret === undefined ? { start: 0, options: [] } : completionsAt(value, caret, fields));
  const place = $derived(offered.options.length > 0 ? control?.getBoundingClientRect() : undefined);

  async function accept(text: string) {
    const { start } = offered;
    value = value.slice(0, start) + text + value.slice(caret);
    caret = undefined;
    await tick();
    control?.setSelectionRange(start + text.length, start + text.length);
  }

  function onkeydown(event: KeyboardEvent) {
    const { length } = offered.options;
    if (length === 0) return;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp')
      active = (active + (event.key === 'ArrowUp' ? length - 1 : 1)) % length;
    else if (event.key === 'Enter' || event.key === 'Tab') void accept(offered.options[active].text);
    else if (event.key === 'Escape') caret = undefined;
    else return void (event.key.length > 1 && (caret = undefined));
    event.preventDefault();
  }

  const shared = $derived({
    id,
    placeholder,
    class: 'mono',
    spellcheck: false,
    autocomplete: 'off' as const,
    'aria-label': label,
    'aria-autocomplete': 'list' as const,
    'aria-activedescendant': place && `${listId}-${active}`,
    'aria-controls': place && listId,
    onkeydown,
    oninput: () => ([caret, active] = [control?.selectionStart ?? undefined, 0]),
    onblur: () => (caret = undefined),
  });
</script>

{#if rows > 1}<textarea bind:this={control} bind:value {rows} {...shared}></textarea>{:else}<input
    bind:this={control}
    bind:value
    {...shared}
  />{/if}
{#if place}
  <ul
    id={listId}
    class="box"
    role="listbox"
    aria-label="Completions"
    style:left="{place.left}px"
    style:top="{place.bottom}px"
  >
    {#each offered.options as { text, hint }, at (text)}
      <li
        id="{listId}-{at}"
        role="option"
        aria-selected={at === active}
        onpointerdown={(event) => {
          event.preventDefault();
          void accept(text);
        }}
      >
        <code>{text}</code> <span class="muted">{hint}</span>
      </li>
    {/each}
  </ul>
{/if}

<style>
  input,
  textarea {
    flex: 1;
    width: 100%;
    min-width: 50px;
  }
  textarea {
    flex: none;
    padding: 6px;
    resize: vertical;
  }
  ul {
    position: fixed;
    z-index: 10;
    background: var(--surface);
    box-shadow: var(--shadow);
    white-space: nowrap;
  }
  li {
    padding: 2px 8px;
    cursor: pointer;
  }
  [aria-selected='true'] {
    background: var(--selected);
  }
</style>
