<script lang="ts">
  import type { EditPreview } from '../../shared/protocol/protocol';
  import { describePassedOver } from '../../shared/protocol/report-text';
  import Changes from '../editing/Changes.svelte';
  import { describeReach } from '../editing/editing';
  import Problem from '../widgets/Problem.svelte';
  import Scroller from '../widgets/Scroller.svelte';

  interface Props {
    edit: Parameters<typeof describePassedOver>[0];
    preview?: EditPreview;
    error?: string;
  }

  const { edit, preview, error }: Props = $props();
</script>

<Scroller label="Preview" height={200}>
  {#if error}<div class="padded"><Problem text={error} /></div>{:else}<Changes
      changes={preview?.changes ?? []}
      realWorld
    />{/if}
</Scroller>
{#if preview && preview.passedOver > 0}
  <p class="warning">{describePassedOver(edit, preview.passedOver, preview.scopeTraces)}</p>
{/if}
<p class="muted">{preview && describeReach(preview)} Nothing is written until you save.</p>
