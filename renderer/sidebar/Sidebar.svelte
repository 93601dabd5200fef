<script lang="ts">
  import { isRevision2Field } from '../../shared/format/binary-fields';
  import { meaningOf } from '../../shared/format/codes';
  import { byteLabel } from '../../shared/format/field';
  import { BINARY_FIELD_SET } from '../../shared/format/field-set';
  import { summaryRows } from '../../shared/format/summary';
  import CommandButton from '../shell/CommandButton.svelte';
  import { fileHeadersOf } from '../files/file-headers';
  import type { Tab } from '../state/tab.svelte';
  import SurveyFacts from '../survey/SurveyFacts.svelte';
  import Facts from '../widgets/Facts.svelte';
  import Scroller from '../widgets/Scroller.svelte';
  import Warnings from '../widgets/Warnings.svelte';
  import History from './History.svelte';

  const { tab }: { tab: Tab } = $props();
  const { file } = $derived(tab);
  const headers = fileHeadersOf(() => tab);
  const overridden = $derived(Object.values(file.overrides).some((value) => value !== undefined));
  const binary = $derived(
    (headers.value?.binary ?? [])
      .map((entry) => ({ ...entry, field: BINARY_FIELD_SET.get(entry.name) }))
      .filter(({ field, edited }) => edited || file.layout.revision >= 2 || !isRevision2Field(field)),
  );
</script>

<aside class="pane scroll" aria-label="File">
  <details open>
    <summary>Summary</summary>
    <div class="stack padded">
      <Facts rows={summaryRows(file.layout, file.sizeBytes, file.backend)} />
      <SurveyFacts survey={tab.survey} />
      {#if !file.complete}<p class="warning">These are the first traces; the rest have not been found yet.</p>{/if}
      {#if overridden}<p class="warning">Read with your own Open as settings.</p>{/if}
      <div class="row">
        <CommandButton command="openAs" text="Open as…" /><CommandButton command="customFields" text="Custom fields…" />
      </div>
    </div>
  </details>
  {#if file.warnings.length > 0}
    <details open>
      <summary class="warning">Warnings ({file.warnings.length})</summary>
      <div class="padded"><Warnings warnings={file.warnings} /></div>
    </details>
  {/if}
  {#each headers.value?.text ?? [] as { title, lines }, at (title)}
    <details open={at === 0}>
      <summary>{title}</summary>
      <div class="stack padded">
        <Scroller label={title} height={190}><pre>{lines.join('\n')}</pre></Scroller>
        {#if at === 0}<div class="row">
            <CommandButton command="editText" text={file.writable ? 'View and edit…' : 'View whole…'} />
          </div>{/if}
      </div>
    </details>
  {/each}
  {#if binary.length > 0}
    <details>
      <summary>Binary header</summary>
      <table>
        <tbody>
          {#each binary as { field, value, edited } (field.name)}
            <tr class:edited class:muted={value === '0' && !edited} title="{field.label}, bytes {byteLabel(field)}">
              <th scope="row">{field.name}</th>
              <td class="number">{value}</td>
              <td class="muted">{value === '0' ? '' : meaningOf(field.codes, Number(value))}</td>
            </tr>
          {/each}
        </tbody>
      </table>
      <div class="padded">
        <CommandButton command="editBinary" text="Edit binary header…" disabled={!file.writable} />
      </div>
    </details>
  {/if}
  <details open>
    <summary>History</summary>
    <History {tab} />
  </details>
</aside>

<style>
  details {
    border-bottom: 1px solid var(--line);
  }
  summary {
    padding: 6px var(--gap);
    background: var(--chrome);
    font-weight: 600;
    cursor: pointer;
  }
  pre {
    padding: 4px;
    font-size: 10px;
  }
  tr {
    vertical-align: baseline;
  }
</style>
