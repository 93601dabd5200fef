<script lang="ts">
  import { messageOf } from '../../shared/errors';
  import { TEXT_COLUMNS, TEXT_ROWS } from '../../shared/format/text';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { edit, type EditRequest } from './editing';
  import { fileHeadersOf } from '../files/file-headers';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Problem from '../widgets/Problem.svelte';

  const { tab, close }: DialogProps & { tab: Tab } = $props();
  const headers = fileHeadersOf(() => tab);
  const action = new Action();
  let typed = $state<string>();
  let place = $state({ line: 1, column: 1 });
  const text = $derived(typed ?? headers.value?.text[0]?.lines.map((line) => line.replace(/ +$/, '')).join('\n'));
  const request = $derived<EditRequest>({
    edit: { kind: 'text', text: text ?? '' },
    label: 'text header',
    scaled: false,
  });
  const preview = new Resource(
    () => (typed === undefined ? undefined : request),
    (pending) => app.ask('previewEdit', { ...pending, file: tab.id, force: false }),
  );

  function track({ value, selectionStart }: HTMLTextAreaElement) {
    const lines = value.slice(0, selectionStart).split('\n');
    place = { line: lines.length, column: lines[lines.length - 1].length + 1 };
  }

  /** With all 40 cards there, Enter goes to the next one instead of making another. */
  function nextCard(event: KeyboardEvent, area: HTMLTextAreaElement) {
    if (area.value.split('\n').length < TEXT_ROWS) return;
    event.preventDefault();
    const next = area.value.indexOf('\n', area.selectionEnd) + 1;
    if (next > 0) area.setSelectionRange(next, next);
  }

  async function apply() {
    await edit(tab, request);
    close();
  }
</script>

<Dialog
  title="Text header"
  {close}
  {action}
  width={660}
  unapplied={typed !== undefined}
  submit={tab.file.writable && text !== undefined
    ? { label: 'Apply', run: apply, disabled: typed === undefined || preview.error !== undefined }
    : undefined}
>
  {#if text !== undefined}
    <textarea
      class="mono"
      aria-label="Text header"
      rows={TEXT_ROWS}
      cols={TEXT_COLUMNS}
      spellcheck="false"
      readonly={!tab.file.writable}
      value={text}
      oninput={({ currentTarget }) => (typed = currentTarget.value)}
      onkeydown={(event) => event.key === 'Enter' && nextCard(event, event.currentTarget)}
      onkeyup={({ currentTarget }) => track(currentTarget)}
      onpointerup={({ currentTarget }) => track(currentTarget)}></textarea>
  {:else if headers.value}
    <p>A Seismic Unix file has no text header.</p>
  {/if}
  {#snippet buttons()}
    <div class="fill">
      {#if preview.error}
        <Problem text={messageOf(preview.error)} />
      {:else}
        <span class="muted">
          Line {place.line} of {TEXT_ROWS}, column {place.column} of {TEXT_COLUMNS}. Stored as {tab.file.layout.textEncoding.toUpperCase()}.
        </span>
      {/if}
    </div>
  {/snippet}
</Dialog>

<style>
  textarea {
    padding: 4px 6px;
    /* A rule where the 80th column ends. */
    background: linear-gradient(var(--line), var(--line)) calc(80ch + 6px) 0 / 1px 100% no-repeat local;
    max-height: calc(92vh - 120px);
    line-height: 1.25;
    white-space: pre;
    resize: none;
  }
</style>
