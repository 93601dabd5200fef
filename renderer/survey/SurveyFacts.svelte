<script lang="ts">
  import { describeCost } from '../../shared/protocol/scan-cost';
  import { surveyRows } from '../../shared/protocol/survey';
  import Facts from '../widgets/Facts.svelte';
  import type { SurveyState } from './survey.svelte';

  const { survey }: { survey: SurveyState } = $props();
</script>

{#if survey.value}
  <div data-survey><Facts rows={surveyRows(survey.value)} /></div>
  {#if survey.longProof}
    <div class="row">
      <button type="button" onclick={() => survey.prove()}>Prove ({describeCost(survey.longProof)})</button>
    </div>
  {/if}
{/if}
