<script lang="ts">
  import { Check } from '@lucide/svelte';
  import type { MenuItem } from './menu-item';
  import { popUp, type Anchor } from './placement';

  interface Props {
    anchor: Anchor;
    label: string;
    items: readonly MenuItem[];
    close: (chosen?: MenuItem) => void;
  }

  const { anchor, label, items, close }: Props = $props();
  let menu: HTMLElement;
  const enabled = (within: HTMLElement) => [...within.querySelectorAll<HTMLElement>('button:enabled')];

  function open(element: HTMLElement) {
    popUp(element, anchor);
    (enabled(element)[0] ?? element).focus();
  }

  function onkeydown(event: KeyboardEvent) {
    // No shortcut of the window acts behind an open menu.
    event.stopPropagation();
    const { key } = event;
    if (key === 'Enter' || key === ' ') return;
    event.preventDefault();
    if (key === 'Escape' || key === 'Tab') return close();
    const buttons = enabled(menu);
    const at = buttons.findIndex((button) => button === document.activeElement);
    const onward = [...buttons.slice(at + 1), ...buttons.slice(0, at + 1)];
    const moves: Record<string, HTMLElement | undefined> = {
      ArrowDown: onward[0],
      ArrowUp: onward.at(-2),
      Home: buttons[0],
      End: buttons.at(-1),
    };
    const byLetter = (button: HTMLElement) => button.innerText.trim()[0].toLowerCase() === key.toLowerCase();
    (moves[key] ?? onward.find(byLetter))?.focus();
  }

  function leave({ target }: Event) {
    if (!(target instanceof Node && menu.contains(target))) close();
  }
</script>

<svelte:window onpointerdowncapture={leave} onwheelcapture={leave} onblur={leave} onresize={leave} />

<!-- An automatic popover would close on the release of the very button that opened it. -->
<div
  bind:this={menu}
  class="box"
  role="menu"
  aria-label={label}
  tabindex="-1"
  popover="manual"
  {onkeydown}
  oncontextmenu={(event) => event.preventDefault()}
  {@attach open}
>
  {#each items as item, at (item)}
    {#if item.apart && at > 0}<hr />{/if}
    <button
      type="button"
      class="quiet"
      role={item.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
      aria-checked={item.checked}
      tabindex="-1"
      disabled={item.disabled}
      onclick={() => close(item)}
      onpointermove={({ currentTarget }) => currentTarget.focus()}
    >
      <span class="mark">
        {#if item.checked}<Check />{/if}
      </span>
      <span class="clip">{item.label}</span>
      {#if item.keys}<span class="muted push keys" aria-hidden="true">{item.keys}</span>{/if}
    </button>
  {/each}
</div>

<style>
  .box {
    inset: auto;
    max-width: 400px;
    max-height: 96vh;
    margin: 0;
    padding: 4px;
    background: var(--surface);
    color: var(--text);
    box-shadow: var(--shadow);
  }
  button {
    display: flex;
    width: 100%;
  }
  button.quiet:hover:enabled {
    background: none;
  }
  button.quiet:focus:enabled {
    background: var(--selected);
  }
  .mark {
    display: flex;
    flex: none;
    width: 14px;
  }
  .keys {
    padding-left: 20px;
  }
  hr {
    margin: 3px 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
