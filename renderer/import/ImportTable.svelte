<script lang="ts">
  import type { Answer, Handle } from '../../shared/protocol/protocol';
  import { confirmScan } from '../scans/consent';
  import { checkWork } from '../scans/work';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { messages } from '../state/messages.svelte';
  import { withConsent } from '../state/questions';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import FieldSelect from '../widgets/FieldSelect.svelte';
  import Problem from '../widgets/Problem.svelte';
  import Scroller from '../widgets/Scroller.svelte';
  import ImportReport from './ImportReport.svelte';

  const { tab, table, close }: DialogProps & { tab: Tab; table: Handle } = $props();
  const USUAL_KEYS = [['trace'], ['fldr', 'tracf'], ['iline', 'xline'], ['cdp', 'cdpt']];
  const action = new Action();
  const preview = new Resource(
    () => ({ file: tab.id, table: table.id }),
    (request) => app.ask('previewTable', request),
  );
  let mapping = $derived(preview.value?.mapping ?? []);
  let keyColumns = $derived(
    USUAL_KEYS.map((names) => names.map((name) => preview.value?.mapping.indexOf(name) ?? -1)).find(
      (columns) => !columns.includes(-1),
    ) ?? [0],
  );
  let meaning = $state<'scaled' | 'raw' | undefined>(app.preferences.scaled ? 'scaled' : undefined);
  const scaled = $derived(meaning === 'scaled');
  const raw = $derived(meaning === 'raw');
  let decimal = $state<'point' | 'comma'>();
  const on = $derived(keyColumns.map((at) => mapping[at]).filter(Boolean));
  const request = $derived({ file: tab.id, table: table.id, mapping, on, decimal, scaled, raw });
  let matched = $state.raw<{ report: Answer<'matchTable'>; request: typeof request }>();
  const report = $derived(matched?.request === request ? matched.report : undefined);

  async function match() {
    const asked = request;
    if (asked.on.some((key) => key !== 'trace')) await confirmScan(tab, 'Matching by these keys', { reads: 'index' });
    matched = { report: await app.ask('matchTable', asked), request: asked };
  }

  async function accept() {
    await confirmScan(tab, 'Checking the imported values', checkWork(tab.file, report?.scopeTraces ?? 0));
    await withConsent((force) => app.ask('acceptTable', { file: tab.id, force }));
    messages.tell(
      tab.file.pending.length > 0
        ? `Imported ${table.name}. Save to write it to the file.`
        : 'The file already has these values.',
    );
    close();
  }
</script>

<Dialog
  title="Import {table.name}"
  {close}
  {action}
  width={820}
  submit={report
    ? { label: 'Apply', run: accept, disabled: report.problem !== undefined }
    : { label: 'Match rows', run: match, disabled: on.length === 0 }}
>
  <Problem text={preview.error?.message} />
  {#if preview.value}
    {@const { columns, rows, dialect } = preview.value}
    <p class="muted">
      {dialect}. Choose a field for each column, and tick the columns that tell which trace a row is for.
    </p>
    <Scroller label="Columns" height={report ? 140 : 240}>
      <table>
        <thead><tr><th>Column</th><th>Field</th><th>Match on</th><th>First values</th></tr></thead>
        <tbody>
          {#each columns as title, at (at)}
            {@const name = title || `column ${at + 1}`}
            <tr>
              <th scope="row">{name}</th>
              <td>
                <FieldSelect
                  label="Field for {name}"
                  fields={tab.file.fields}
                  extra={[
                    ['', 'ignore'],
                    ['trace', 'trace number'],
                  ]}
                  value={mapping[at]}
                  onchange={(field) => (mapping = mapping.with(at, field))}
                />
              </td>
              <td>
                <input
                  type="checkbox"
                  aria-label="Match on {name}"
                  disabled={!mapping[at]}
                  checked={keyColumns.includes(at)}
                  onchange={() =>
                    (keyColumns = keyColumns.includes(at)
                      ? keyColumns.filter((other) => other !== at)
                      : [...keyColumns, at])}
                />
              </td>
              <td class="muted">{rows.map((cells) => cells[at] ?? '').join('  ·  ')}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scroller>
    <div class="row">
      <label>
        <input type="checkbox" checked={scaled} onchange={() => (meaning = scaled ? undefined : 'scaled')} />
        Real-world values, through the scalars
      </label>
      <label>
        <input type="checkbox" checked={raw} onchange={() => (meaning = raw ? undefined : 'raw')} />
        Stored values, even with fractions
      </label>
      <label class="push">
        Decimal mark
        <select bind:value={decimal}>
          <option value={undefined}>detect</option><option>point</option><option>comma</option>
        </select>
      </label>
    </div>
  {/if}
  {#if report}<ImportReport {report} />{/if}
</Dialog>
