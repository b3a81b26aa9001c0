<!-- @component Grades a class against the teacher's own copy of an exercise. -->
<script lang="ts">
  import { isUnread } from '../../../classroom';
  import { count, plural } from '../../../format';
  import Dialog from '../../parts/Dialog.svelte';
  import Callout from '../Callout.svelte';
  import '../forms.css';
  import Classes from './Classes.svelte';
  import Downloads from './Downloads.svelte';
  import { gradebook } from './gradebook.svelte';
  import Inputs from './Inputs.svelte';
  import Results from './Results.svelte';

  const { exercise, marked, total, isRunning, offered, storage } = $derived(gradebook);
  const rows = $derived(marked?.marks.map(({ row }) => row) ?? []);
  const perfect = $derived(rows.filter((row) => row.passed === row.total).length);
  const unread = $derived(rows.filter(isUnread).length);
</script>

<Dialog title="Grade a class" width="88rem">
  <div class="form">
    <Classes />
    <Inputs />
    {#each marked?.warnings ?? [] as warning (warning)}<Callout tone="warning">
        {warning}
      </Callout>{/each}
    {#if offered}
      <Callout tone="warning">
        <div class="row">
          <span class="grow">
            The table is for “{exercise?.title}”. With “{offered.exercise.title}” you get another
            class, and this one is kept.
          </span>
          <button class="button small" onclick={() => gradebook.acceptOffer(false)}>
            Start a new class
          </button>
          <button class="button small" onclick={() => gradebook.acceptOffer(true)}>
            Grade the same work again
          </button>
          <button class="button quiet small" onclick={() => (gradebook.offered = null)}>
            Keep the table
          </button>
        </div>
      </Callout>
    {/if}
    {#if gradebook.error}<Callout tone="error">{gradebook.error}</Callout>{/if}
    {#if marked && total > 0}
      <div class="row">
        <b role="status" aria-label="Progress" class={{ grow: rows.length === total }}>
          {#if rows.length < total}
            {isRunning ? 'Graded' : 'Stopped after'} {count(rows.length)} of {count(total)}.
          {:else}
            Graded {plural(total, 'submission')}. {count(perfect)} passed every check.{unread > 0
              ? ` ${count(unread)} could not be read.`
              : ''}
          {/if}
        </b>
        {#if rows.length < total}
          <progress class="grow" max={total} value={rows.length} aria-label="Graded"></progress>
          <button
            class="button"
            onclick={() => (isRunning ? gradebook.stop() : gradebook.resume())}
          >
            {isRunning ? 'Cancel' : 'Go on'}
          </button>
        {/if}
        <Downloads {marked} />
      </div>
      {#if storage === 'refused'}
        <Callout tone="warning">
          The browser would not store this table, so a reload loses it. Download the CSV.
        </Callout>
      {/if}
      {#if rows.length > 0}<Results {marked} />{/if}
    {:else}
      <p class="empty">
        Every submission is built and run again here, against your copy. Nothing that it claims is
        trusted, and nothing leaves this browser.
      </p>
    {/if}
  </div>
</Dialog>

<style>
  b.grow {
    flex-basis: 22rem;
  }

  progress {
    accent-color: var(--accent);
  }
</style>
