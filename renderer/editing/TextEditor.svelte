<script lang="ts">
  import { TEXT_COLUMNS, TEXT_ROWS } from '../../shared/format/text';
  import { counted } from '../../shared/wording';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import CardArea from './CardArea.svelte';
  import { edit, type EditRequest } from './editing';
  import FindBar from './FindBar.svelte';
  import { TextSearch } from './text-search.svelte';
  import { fileHeadersOf } from '../files/file-headers';
  import { choose, stemOf } from '../files/files';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Problem from '../widgets/Problem.svelte';
  import { asSentence } from '../widgets/sentence';

  const { tab, close }: DialogProps & { tab: Tab } = $props();
  const headers = fileHeadersOf(() => tab);
  const action = new Action();
  let area = $state<{ write: (text: string, caret?: number) => void }>();
  let typed = $state<string>();
  let caret = $state(0);
  let news = $state('');
  const text = $derived(typed ?? headers.value?.text[0]?.lines.map((line) => line.replace(/ +$/, '')).join('\n'));
  const above = $derived((text ?? '').slice(0, caret).split('\n'));
  const search = new TextSearch(() => text ?? '');
  const request = $derived<EditRequest>({
    edit: { kind: 'text', text: text ?? '' },
    label: 'text header',
    scaled: false,
  });
  const preview = new Resource(
    () => (typed === undefined ? undefined : request),
    (pending) => app.ask('previewEdit', { ...pending, file: tab.id, force: false }),
  );

  const attempt = (work: () => unknown) => void action.run(async () => work());

  function replace(all: boolean) {
    const count = all ? search.found.length : 1;
    area?.write(all ? search.replaceAll() : search.replaceCurrent());
    news = `Replaced ${counted(count, 'match', 'matches')}.`;
  }

  async function load() {
    const [input] = await choose('text');
    if (!input) return;
    const { lines, notes } = await app.ask('loadText', { input: input.id });
    area?.write(Array.from({ length: TEXT_ROWS }, (_, row) => lines[row] ?? '').join('\n'), (caret = 0));
    news = [`Loaded ${input.name}.`, ...notes.map(asSentence)].join(' ');
  }

  async function save() {
    const [output] = await choose('saveText', `${stemOf(tab.file.name)}.txt`);
    if (!output) return;
    await app.ask('saveText', { output: output.id, text: text ?? '' });
    news = `Wrote ${output.name}.`;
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
  width={700}
  unapplied={typed !== undefined}
  submit={tab.file.writable && text !== undefined
    ? { label: 'Apply', run: apply, disabled: typed === undefined || preview.error !== undefined }
    : undefined}
>
  {#if text !== undefined}
    <FindBar {search} replace={tab.file.writable ? (all) => attempt(() => replace(all)) : undefined} />
    <CardArea
      bind:this={area}
      {text}
      readonly={!tab.file.writable}
      found={search.found}
      current={search.current}
      oninput={(value) => ([typed, news, action.error] = [value, '', ''])}
      oncaret={(offset) => (caret = offset)}
      {attempt}
    />
    {#if preview.error}
      <Problem text={preview.error.message} />
    {:else}
      <p class="muted">
        Line {above.length} of {TEXT_ROWS}, column {above[above.length - 1].length + 1} of {TEXT_COLUMNS}. Stored as {tab.file.layout.textEncoding.toUpperCase()}.
        <span role="status">{news}</span>
      </p>
    {/if}
  {:else if headers.value}
    <p>A Seismic Unix file has no text header.</p>
  {/if}
  {#snippet buttons()}
    {#if text !== undefined}
      {#if tab.file.writable}<button type="button" onclick={() => attempt(load)}>Load from a file…</button>{/if}
      <button type="button" onclick={() => attempt(save)}>Save to a file…</button>
    {/if}
  {/snippet}
</Dialog>
