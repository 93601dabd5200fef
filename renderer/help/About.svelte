<script lang="ts">
  import { counted, formatBytes } from '../../shared/wording';
  import { app } from '../state/app.svelte';
  import { desktop } from '../state/connection';
  import type { DialogProps } from '../state/dialogs.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Facts from '../widgets/Facts.svelte';

  const { close }: DialogProps = $props();
  const reading = $derived(
    app.active?.file.backend === 'read'
      ? 'Positional reads, without memory mapping'
      : `${counted(app.mapped.windows, 'window')} mapped, ${formatBytes(app.mapped.bytes)}`,
  );
</script>

<Dialog title="About Segysmith" {close} width={420}>
  <Facts
    rows={[
      ['Version', app.version],
      ['Runs', desktop ? 'as a desktop app' : 'in a browser, from segysmith serve'],
      ['File handler', reading],
      ['Licence', 'MIT'],
    ]}
  />
</Dialog>
