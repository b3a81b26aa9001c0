<!-- @component The classes that this browser keeps: one is chosen, and those that cannot be read are named. -->
<script lang="ts">
  import type { SavedClass } from '../../../classroom/gradebook';
  import { plural } from '../../../format';
  import { formatTime } from '../../projects/format-time';
  import StorageNote from '../../projects/StorageNote.svelte';
  import Callout from '../Callout.svelte';
  import { gradebook } from './gradebook.svelte';

  const { shelf, key } = $derived(gradebook);
  const readable = $derived(shelf.flatMap((each) => (each.value ? [each] : [])));
  const isShelved = $derived(readable.some((each) => each.key === key));
  let deleting = $state<string | null>(null);

  const labelOf = ({ exercise, submissions, chosen }: SavedClass): string =>
    [
      exercise.title,
      plural(submissions.length, 'submission'),
      chosen.at > 0 && formatTime(chosen.at),
    ]
      .filter(Boolean)
      .join(' · ');

  function choose(chosen: string): void {
    if (chosen) gradebook.open(shelf.find((each) => each.key === chosen));
    else gradebook.startNew();
  }

  function remove(chosen: string): void {
    deleting = null;
    void gradebook.remove(chosen);
  }
</script>

{#if readable.length > 0}
  <div class="row">
    <label class="row">
      <b>Class</b>
      <select class="field" bind:value={() => (isShelved ? key! : ''), choose}>
        {#each readable as each (each.key)}<option value={each.key}>
            {labelOf(each.value)}
          </option>{/each}
        <option value="">A new class</option>
      </select>
    </label>
    {#if isShelved}
      <button class="button quiet" onclick={() => gradebook.startNew()}>New class</button>
      <button class="button quiet" onclick={() => (deleting = key)}>Delete…</button>
    {/if}
    {#if isShelved && gradebook.storage !== 'refused'}
      <span class="muted">Kept in this browser. <StorageNote /></span>
    {/if}
  </div>
{/if}
{#each shelf as { key: unread, problem } (unread)}
  {#if problem}
    <Callout tone="warning">
      A stored class cannot be opened, and has been left as it is. {problem}
      <button class="link" onclick={() => (deleting = unread)}>Delete it…</button>
    </Callout>
  {/if}
{/each}
{#if deleting}
  <Callout tone="warning">
    <div class="row">
      <span class="grow">
        This deletes the class’s names, code, marks and comments from this browser.
      </span>
      <button class="button small" onclick={() => remove(deleting!)}>Delete the class</button>
      <button class="button quiet small" onclick={() => (deleting = null)}>Keep it</button>
    </div>
  </Callout>
{/if}

<style>
  .muted {
    font-size: var(--small);
  }

  select {
    max-width: min(36rem, 70vw);
  }
</style>
