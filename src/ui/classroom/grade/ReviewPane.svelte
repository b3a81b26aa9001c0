<!-- @component One student's checks, beside the moment at which one of them fails. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import { plural } from '../../../format';
  import Callout from '../Callout.svelte';
  import CheckList from '../checks/CheckList.svelte';
  import Pane from '../Pane.svelte';
  import { openGrading } from './open-grading';
  import type { Review } from './review';

  interface Props {
    review: Review;
    check: number | null;
    onJump(check: number): void;
  }

  const { review, check, onJump }: Props = $props();
  const { exercise, row } = $derived(review);
</script>

<Pane label="Submission" caption="Grading" title={row.submission}>
  <Callout tone={row.passed === row.total ? 'success' : 'warning'}>
    <b>{row.passed} of {plural(row.total, 'check')} passed.</b>
    {row.note}
  </Callout>
  {#key row}
    <CheckList
      grade={row}
      isPrediction={exercise.kind === 'predict'}
      chosen={check ?? undefined}
      {onJump}
    />
  {/key}
  {#snippet footer()}
    <button class="button primary" onclick={openGrading}>
      <ArrowLeft />Back to the results
    </button>
  {/snippet}
</Pane>
