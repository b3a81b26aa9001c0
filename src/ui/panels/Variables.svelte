<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import HistoryIcon from '@lucide/svelte/icons/history';
  import { tick } from 'svelte';
  import { count } from '../../format';
  import SourceLink from '../parts/SourceLink.svelte';
  import { layout } from '../state/layout.svelte';
  import { runner } from '../state/runner.svelte';

  const view = $derived(runner.frame?.variables);

  // What each variable held at the moment shown before this one.
  let before = new Map<string, string>();
  let shown = { step: -1, texts: before };
  const changed = $derived.by(() => {
    const rows = view?.groups.flatMap((group) => group.rows) ?? [];
    const step = runner.moment?.step ?? -1;
    if (step !== shown.step) before = shown.texts;
    shown = { step, texts: new Map(rows.map(({ path, text }) => [path, text])) };
    return new Set(
      rows.filter(({ path, text }) => (before.get(path) ?? text) !== text).map(({ path }) => path),
    );
  });

  async function follow(path: string, name: string): Promise<void> {
    const run = runner.frame?.run;
    layout.show('variables'); // A history needs more room.
    if (await runner.ask((controller) => controller.follow(path)))
      runner.followed = { run, path, name };
  }

  async function closeHistory(): Promise<void> {
    const path = runner.followed?.path;
    runner.followed = null;
    await tick();
    [...document.querySelectorAll<HTMLElement>('button[data-path]')]
      .find(({ dataset }) => dataset.path === path)
      ?.focus();
  }

  function toggle(path: string): void {
    const others = runner.toggledVariables.filter((other) => other !== path);
    runner.toggledVariables =
      others.length < runner.toggledVariables.length ? others : [...others, path];
  }
</script>

{#snippet opener(path: string, isOpen: boolean, name: string)}
  <button class="opener" aria-expanded={isOpen} onclick={() => toggle(path)}>
    {#if isOpen}<ChevronDown />{:else}<ChevronRight />{/if}{name}
  </button>
{/snippet}

{#if runner.followed && runner.followed.run === runner.frame?.run}
  {#await import('./history/History.svelte') then { default: History }}
    <History name={runner.followed?.name ?? ''} onclose={closeHistory} />
  {:catch}
    <p class="empty">The history could not be loaded. Check the connection and reload the page.</p>
  {/await}
{:else if view}
  {#each view.groups as { path, title, at, isOpen, rows } (path)}
    <div class="heading">
      <b class:mono={at}>{@render opener(path, isOpen, title)}</b>
      {#if at}<SourceLink {at} />{/if}
    </div>
    {#if rows.length > 0}
      <ul class="mono" aria-label={title}>
        {#each rows as row (row.path)}
          <li style:--depth={row.depth}>
            {#if row.isOpen === null}<span class="name">{row.name}</span>{:else}{@render opener(
                row.path,
                row.isOpen,
                row.name,
              )}{/if}
            <span class="value">
              = {#if changed.has(row.path)}<mark>
                  {row.text}<span class="visually-hidden"> (changed)</span>
                </mark>{:else}{row.text}{/if}
              {#if row.target}<span
                  class="target"
                  class:is-bad={/freed|no valid|returned/.test(row.target)}
                >
                  → {row.target}
                </span>{/if}
            </span>
            <span class="type" title={row.type}>{row.type}</span>
            {#if row.expression}
              {@const { path, expression } = row}
              <button
                class="history"
                aria-label="History of {expression}"
                title="History of {expression}"
                data-path={path}
                onclick={() => follow(path, expression!)}
              >
                <HistoryIcon />
              </button>
            {/if}
          </li>
        {/each}
      </ul>
    {:else if isOpen}
      <p class="none muted">No variables yet.</p>
    {/if}
  {/each}
  {#if view.framesOmitted > 0}
    <button class="link more" onclick={() => toggle(view.morePath)}>
      Show more of the {count(view.framesOmitted)} outer frames
    </button>
  {/if}
{:else}
  <p class="empty">Run or step the program to see its variables.</p>
{/if}

<style>
  .heading {
    display: flex;
    gap: 0.7rem;
    align-items: center;
    justify-content: space-between;
    padding: 0.2rem 0.8rem 0.2rem 0.4rem;
    background: var(--sunken);
  }

  ul {
    margin: 0;
    padding: 0.2rem 0;
    list-style: none;
  }

  li {
    position: relative;
    display: flex;
    gap: 1ch;
    align-items: start;
    padding: 0.05rem 0.8rem 0.05rem calc(1.2rem + var(--depth) * 1.1rem);
  }

  .opener {
    display: inline-flex;
    flex: none;
    gap: 0.15em;
    align-items: center;
  }

  .name {
    flex: none;
    padding-left: 1.3em;
  }

  .value {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }

  mark {
    border-radius: 0.25em;
    background: var(--warning-soft);
    color: var(--warning);
    box-shadow: 0 0 0 2px var(--warning-soft);
    font-weight: 700;
  }

  .target,
  .type {
    color: var(--muted);
  }

  .target {
    font-family: var(--sans);
  }

  .is-bad {
    color: var(--error);
  }

  .type {
    max-width: 26%;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .history {
    display: flex;
    padding: 0.15em;
    border-radius: 0.25em;
    color: var(--accent);
  }

  .history:hover {
    background: var(--accent-soft);
  }

  .heading b {
    display: flex;
  }

  .none {
    margin: 0.2rem 2.5rem;
  }

  .more {
    padding: 0.4rem 0.8rem;
  }
</style>
