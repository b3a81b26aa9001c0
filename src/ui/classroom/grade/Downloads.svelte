<!-- @component The forms in which marks leave the page. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { zipSync } from 'fflate';
  import { BYTE_ORDER_MARK, feedbackFiles, gradesCsv } from '../../../classroom/gradebook';
  import { markedRoster, type MarkedClass, type Roster } from '../../../classroom/gradebook';
  import { utf8 } from '../../../project/bytes';
  import { download } from '../../download';
  import { gradebook } from './gradebook.svelte';

  const { marked }: { marked: MarkedClass } = $props();
  const { roster, isRunning, total } = $derived(gradebook);
  const { id } = $derived(marked.exercise);
  const disabled = $derived(isRunning || marked.marks.length === 0);

  function saveFeedback(): void {
    const files = feedbackFiles(marked).map(({ path, text }) => [path, utf8(text)]);
    download(`${id}.feedback.zip`, new Uint8Array(zipSync(Object.fromEntries(files))));
  }

  function saveRoster(given: Roster): void {
    const sheet = markedRoster(given, marked, { keepsEndOfLine: true });
    download(`${id}.roster.${given.delimiter === '\t' ? 'txt' : 'csv'}`, BYTE_ORDER_MARK + sheet);
  }
</script>

<button class="button" {disabled} title="A text file for each student" onclick={saveFeedback}>
  <Download />Feedback files
</button>
<button
  class={['button', !roster && 'primary']}
  {disabled}
  onclick={() => download(`${id}.grades.csv`, BYTE_ORDER_MARK + gradesCsv(marked))}
>
  <Download />Download CSV
</button>
{#if roster}
  <!-- Work that is still to be graded would look like none at all. -->
  <button
    class="button primary"
    disabled={disabled || marked.marks.length < total}
    onclick={() => saveRoster(roster)}
  >
    <Download />Roster with marks
  </button>
{/if}
