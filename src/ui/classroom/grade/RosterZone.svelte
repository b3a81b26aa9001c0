<!-- @component Takes a gradebook's CSV, and says who in it has no work and whose work has no row. -->
<script lang="ts">
  import { listOf, plural } from '../../../format';
  import { UserError, type LazyEntry } from '../../../project';
  import { detectText } from '../../../project/import/decode';
  import DropZone from './DropZone.svelte';
  import { gradebook } from './gradebook.svelte';

  const { exercise, roster, rosterName, marked } = $derived(gradebook);
  const marks = $derived(marked?.marks ?? []);
  const found = $derived(new Set(marks.flatMap(({ people }) => people)));
  const missing = $derived(roster?.people.filter((person) => !found.has(person)) ?? []);
  const strays = $derived(marks.filter(({ people }) => people.length === 0));
  let isGuessed = $state(false);

  function take([entry]: LazyEntry[]): void {
    if (!exercise) throw new UserError('Choose the exercise first.');
    if (/\.(xlsx|ods|numbers)$/i.test(entry!.path))
      throw new UserError('Save the roster as CSV first.');
    const { text, encoding } = detectText(entry!.read(), 'The roster');
    gradebook.setRoster(entry!.path, text);
    isGuessed = encoding === 'windows-1252';
  }
</script>

<DropZone
  label="3. The roster, if you have one"
  pickLabel="Roster…"
  takesFolder={false}
  onEntries={take}
>
  {#if roster}
    <b>{rosterName}</b>: {plural(roster.people.length, 'student')}, {found.size} with work.
    {#if isGuessed}It is not UTF-8, so it was read as Windows-1252.{/if}
    {#if missing.length > 0 && marks.length > 0}
      <details>
        <summary>{missing.length} without work</summary>
        {listOf(
          missing.map(({ name, ids }) => name || ids[0]!),
          Infinity,
        )}
      </details>
    {/if}
    {#if strays.length > 0}
      <details class="strays">
        <summary>{plural(strays.length, 'submission')} not in the roster</summary>
        {listOf(
          strays.map(({ row }) => row.submission),
          Infinity,
        )}. To say whose one is, press its points.
      </details>
    {/if}
  {:else}
    <span class="muted">Drop the CSV of Canvas, Moodle, Brightspace or Blackboard here.</span>
  {/if}
  {#snippet more()}
    {#if roster}
      <button class="button quiet" onclick={() => gradebook.setRoster('', null)}>
        Remove the roster
      </button>
    {/if}
  {/snippet}
</DropZone>

<style>
  details {
    max-height: 8rem;
    overflow-y: auto;
  }

  details.strays summary {
    color: var(--error);
  }
</style>
