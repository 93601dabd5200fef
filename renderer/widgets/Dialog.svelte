<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { Action } from '../state/action.svelte';
  import Jobs from './Jobs.svelte';
  import Problem from './Problem.svelte';

  interface Props {
    title: string;
    close: () => void;
    width?: number;
    /** The main button. Without one, the dialog only closes. */
    submit?: { label: string; run: () => unknown; disabled?: boolean };
    action?: Action;
    /** Shows the running jobs, whose own place in the status bar is out of reach. */
    working?: boolean;
    /** Starts with the focus on the main button, not on the first control. */
    focusSubmit?: boolean;
    /** Holds work that a stray Escape must not throw away. Cancel still does. */
    unapplied?: boolean;
    buttons?: Snippet;
    children: Snippet;
  }

  const {
    title,
    close,
    width = 560,
    submit,
    action,
    working,
    focusSubmit,
    unapplied,
    buttons,
    children,
  }: Props = $props();
  const id = $props.id();
  const opener = document.activeElement;

  function show(dialog: HTMLDialogElement) {
    dialog.showModal();
    if (untrack(() => focusSubmit)) dialog.querySelector<HTMLElement>('.primary')?.focus();
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }

  function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    if (!submit || submit.disabled) return;
    if (action) void action.run(async () => submit.run());
    else submit.run();
  }
</script>

<dialog
  {@attach show}
  class="box"
  aria-labelledby={id}
  style:width="{width}px"
  onclose={() => close()}
  oncancel={(event) => unapplied && event.preventDefault()}
>
  <form class="stack" {onsubmit}>
    <h2 {id}>{title}</h2>
    <div class="stack body">{@render children()}</div>
    <Problem text={action?.error} />
    {#if action?.busy || working}<Jobs />{/if}
    <div class="row">
      {@render buttons?.()}
      <button type="button" class="push" onclick={() => close()}>{submit && !action?.busy ? 'Cancel' : 'Close'}</button>
      {#if submit}<button class="primary" disabled={submit.disabled || action?.busy}>{submit.label}</button>{/if}
    </div>
  </form>
</dialog>

<style>
  dialog {
    max-width: 96vw;
    max-height: 92vh;
    margin-top: 4vh;
    padding: 0;
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow);
    --control: 26px;
  }
  dialog::backdrop {
    background: rgb(0 0 0 / 0.3);
  }
  form {
    max-height: calc(92vh - 2px);
    padding: 14px 16px;
    gap: 12px;
  }
  h2 {
    font-size: 14px;
    overflow-wrap: anywhere;
  }
  .body {
    min-height: 0;
    overflow: auto;
    gap: 10px;
  }
  .body > :global(*) {
    flex-shrink: 0;
  }
</style>
