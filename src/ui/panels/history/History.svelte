<!-- @component Every write to one variable, and a way to each. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import { onMount, tick, untrack } from 'svelte';
  import type { WritesView } from '../../../debugger/writes';
  import { count, plural } from '../../../format';
  import { LIMITS } from '../../../limits';
  import TaskName from '../../parts/TaskName.svelte';
  import { runner } from '../../state/runner.svelte';

  const { name, onclose }: { name: string; onclose: () => void } = $props();

  let view = $state.raw<WritesView | null>(null);
  let most = $state<number>(LIMITS.writesListed);
  let isSearching = $state(true);
  let notice = $state('');
  let back: HTMLElement;
  let list: HTMLElement | undefined = $state();
  /** What the list was made for. Only a longer or a different run changes it. */
  let listed = '';

  const step = $derived(runner.moment?.step ?? 0);
  const writes = $derived(view?.writes ?? []);
  /** The write whose value the variable has now. */
  const latest = $derived(writes.findLastIndex((write) => write.step <= step));
  const staleCount = $derived(writes.filter(({ unseenWriter }) => unseenWriter).length);
  const isCut = $derived(view?.hasEarlier || view?.hasLater);
  const isOutside = $derived(
    (view?.hasEarlier && latest < 0) || (view?.hasLater && step > writes.at(-1)!.step),
  );

  $effect(() => {
    // A server never stops running, so what the user asks for cannot wait for that.
    if (runner.isRunning && listed.startsWith(`${most} `)) return;
    const wanted = `${most} ${runner.moment?.lastStep} ${runner.frame?.inputs.length}`;
    if (wanted === listed && !isOutside) return;
    listed = wanted;
    void step;
    untrack(() => void search());
  });

  $effect(() => {
    const row = list?.children[Math.max(0, latest)];
    const hasFocus = list?.contains(document.activeElement);
    void view;
    void tick().then(() => {
      row?.scrollIntoView({ block: hasFocus ? 'nearest' : 'center' });
      if (hasFocus) row?.querySelector('button')?.focus();
    });
  });

  onMount(() => back.focus());

  async function search(): Promise<void> {
    isSearching = true;
    const found = await runner.ask((controller) => controller.writes(most));
    if (found) [view, isSearching] = [found, false];
  }

  async function moveTo(direction: 'next' | 'previous'): Promise<void> {
    notice = '';
    runner.isPlaying = false;
    if ((await runner.ask((controller) => controller.moveToWrite(direction))) === false)
      notice = `There is no ${direction === 'next' ? 'later' : 'earlier'} write.`;
  }

  function goTo(target: number): void {
    notice = '';
    void runner.seek(target);
  }

  function onkeydown(event: KeyboardEvent): void {
    const wanted = {
      ArrowUp: writes.findLast((write) => write.step < (writes[latest]?.step ?? 0)),
      ArrowDown: writes[latest + 1],
      Home: writes[0],
      End: writes.at(-1),
    };
    if (!(event.key in wanted)) return;
    event.preventDefault();
    const write = wanted[event.key as keyof typeof wanted];
    if (write) goTo(write.step);
  }
</script>

<section aria-label="History of {name}" aria-busy={isSearching}>
  <header>
    <button
      class="button small quiet"
      aria-label="Back to the variables"
      title="Back to the variables"
      bind:this={back}
      onclick={onclose}
    >
      <ArrowLeft />
    </button>
    <b class="mono" title="{name}: {view?.type ?? ''}">{name}</b>
    <span class="summary muted" role="status">
      {#if notice}{notice}{:else if isSearching}Replaying the run…{:else}
        {isCut ? 'the nearest' : ''}
        {plural(writes.length, 'write')}{#if staleCount > 0}, {count(staleCount)} after a stale read{/if}
      {/if}
    </span>
    {#if isCut}
      <button class="button small" onclick={() => (most += LIMITS.writesListed)}>More</button>
    {/if}
    <button class="button small" onclick={() => moveTo('previous')}>Previous write</button>
    <button class="button small" onclick={() => moveTo('next')}>Next write</button>
  </header>
  {#if writes.length > 0}
    <div class="scroller">
      <table class="table">
        <thead>
          <tr><th>Step</th><th>Context</th><th>Line</th><th>Old and new value</th></tr>
        </thead>
        <tbody bind:this={list}>
          {#each writes as write, index (index)}
            <tr
              class:is-latest={index === latest}
              class:is-future={index > latest}
              class:is-stale={write.unseenWriter}
            >
              <td>
                <button
                  class="link"
                  aria-label="Go to step {count(write.step)}"
                  aria-current={index === latest}
                  tabindex={index === Math.max(0, latest) ? 0 : -1}
                  onclick={() => goTo(write.step)}
                  {onkeydown}
                >
                  {count(write.step)}
                </button>
              </td>
              <td>
                <TaskName id={write.context} name={write.label} />
                {#if write.isInHandler}<span class="muted">in a handler</span>{/if}
              </td>
              <td class="mono">{write.at ? `${write.at.file}:${write.at.line}` : ''}</td>
              <td class="change">
                <span class="mono">
                  {#if write.name !== name}{write.name}:{/if}
                  {write.before} → <b>{write.after}</b>
                </span>
                {#if write.unseenWriter}
                  <span class="stale">Its last read was before {write.unseenWriter} wrote.</span>
                {/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {:else if !isSearching}
    <p class="empty">Nothing has written to it in this run so far.</p>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  header {
    display: flex;
    flex-wrap: wrap;
    gap: 0.2rem 0.4rem;
    align-items: center;
    padding: 0.3rem 0.8rem 0.3rem 0.3rem;
    background: var(--sunken);
  }

  header b {
    overflow-wrap: anywhere;
  }

  .summary {
    flex: 1 1 8rem;
    font-size: var(--small);
  }

  .scroller {
    overflow: auto;
    scroll-padding-top: 1.8rem;
  }

  thead th {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--surface);
  }

  tr {
    position: relative;
  }

  .table :is(th, td):first-child {
    padding-left: 0.8rem;
    text-align: right;
  }

  td {
    vertical-align: baseline;
    white-space: nowrap;
  }

  /* The whole row is the button. */
  td button::after {
    content: '';
    position: absolute;
    inset: 0;
  }

  tbody tr:hover {
    background: var(--sunken);
  }

  .change {
    width: 100%;
    overflow-wrap: anywhere;
    white-space: normal;
  }

  .change .mono {
    margin-right: 0.6rem;
  }

  .is-future {
    color: var(--muted);
  }

  tbody .is-stale {
    background: var(--warning-soft);
  }

  .is-latest {
    box-shadow: inset 3px 0 var(--accent);
  }

  .is-latest:not(.is-stale) {
    background: var(--accent-soft);
  }

  .stale {
    display: inline-block;
    color: var(--warning);
    font-size: var(--small);
    font-weight: 600;
  }
</style>
