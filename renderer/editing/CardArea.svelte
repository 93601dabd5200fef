<script lang="ts">
  import { TEXT_COLUMNS, TEXT_ROWS } from '../../shared/format/text';
  import { breakCard, differenceOf, type Stretch } from './cards';

  interface Props {
    text: string;
    readonly: boolean;
    found: readonly Stretch[];
    current: Stretch | undefined;
    oninput: (text: string) => void;
    oncaret: (offset: number) => void;
    /** Runs a change that may be refused. */
    attempt: (change: () => void) => void;
  }

  const { text, readonly, found, current, oninput, oncaret, attempt }: Props = $props();
  let area: HTMLTextAreaElement;
  const lines = $derived(text.split('\n'));
  const rows = $derived(Math.max(TEXT_ROWS, lines.length));
  const columns = $derived(lines.reduce((most, { length }) => Math.max(most, length), TEXT_COLUMNS));

  /** As if typed, so that Ctrl+Z takes it back. */
  export function write(next: string, caret?: number) {
    const focused = document.activeElement;
    const { start, end, typed } = differenceOf(area.value, next);
    area.focus({ preventScroll: true });
    area.setSelectionRange(start, end);
    // No other call adds to a text box's undo list.
    if (next !== area.value) document.execCommand(typed === '' ? 'delete' : 'insertText', false, typed);
    if (next !== area.value) oninput((area.value = next));
    if (caret !== undefined) area.setSelectionRange(caret, caret);
    if (focused instanceof HTMLElement) focused.focus();
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.key !== 'Enter' || event.isComposing || readonly) return;
    event.preventDefault();
    attempt(() => {
      const broken = breakCard(area.value, { start: area.selectionStart, end: area.selectionEnd });
      write(broken.text, broken.caret);
    });
  }

  /** The text comes after the dialog has opened and given its focus to a button. */
  function begin(box: HTMLTextAreaElement) {
    box.setSelectionRange(0, 0);
    box.focus({ preventScroll: true });
  }

  function reveal(mark: HTMLElement) {
    mark.scrollIntoView({ block: 'nearest' });
  }
</script>

<div class="cards box scroll mono">
  <pre class="numbers muted" aria-hidden="true">{Array.from({ length: rows }, (_, row) => row + 1).join('\n')}</pre>
  <div class="sheet" style:width="calc({columns + 1}ch + 12px)">
    <!-- A text box shows no selection without the focus, so what is found is marked behind it. -->
    <!-- prettier-ignore -->
    <pre class="marks" aria-hidden="true">{#each found as one, at (one.start)}{text.slice(found[at - 1]?.end ?? 0, one.start)}<mark class:current={one === current} {@attach one === current && reveal}>{text.slice(one.start, one.end)}</mark>{/each}</pre>
    <textarea
      bind:this={area}
      aria-label="Text header"
      {rows}
      wrap="off"
      spellcheck="false"
      {readonly}
      value={text}
      oninput={() => oninput(area.value)}
      {onkeydown}
      onkeyup={() => oncaret(area.selectionStart)}
      onpointerup={() => oncaret(area.selectionStart)}
      {@attach begin}></textarea>
  </div>
</div>

<style>
  .cards {
    display: flex;
    align-items: flex-start;
    max-height: calc(92vh - 190px);
    line-height: 14px;
  }
  .cards:focus-within {
    border-color: var(--accent);
  }
  pre,
  textarea {
    padding: 4px 6px;
    font: inherit;
    white-space: pre;
  }
  .numbers {
    background: var(--chrome);
    text-align: right;
  }
  .sheet {
    position: relative;
    flex: 1 0 auto;
    /* A rule where the 80th column ends. */
    background: linear-gradient(var(--line), var(--line)) calc(80ch + 6px) 0 / 1px 100% no-repeat;
  }
  .marks {
    position: absolute;
    color: transparent;
  }
  mark {
    background: var(--selected);
    color: transparent;
  }
  .current {
    outline: 1px solid var(--accent);
  }
  textarea {
    position: relative;
    display: block;
    width: 100%;
    border: 0;
    outline: 0;
    background: none;
    overflow: hidden;
    resize: none;
  }
</style>
