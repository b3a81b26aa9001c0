<!-- @component Runs the program under many seeds, to find the schedule that shows a race. -->
<script lang="ts">
  import { proxy } from 'comlink';
  import { onMount } from 'svelte';
  import { count, plural } from '../../format';
  import { filesToBuild } from '../../project';
  import Dialog from '../parts/Dialog.svelte';
  import { builder } from '../state/builder.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { runner } from '../state/runner.svelte';
  import { workspace } from '../state/workspace.svelte';
  import type { SearchProgress, SchedulesWorker } from '../workers/schedules.worker';
  import { messageOf } from '../message-of';
  import { Supervised } from '../workers/supervised';

  const { project } = workspace;
  const typed = (runner.isStale ? [] : (runner.frame?.inputs ?? [])).map(({ event }) =>
    event.kind === 'stdin' ? event.text : '',
  );
  const settings = {
    ...project.settings,
    stdin: project.settings.stdin ?? (typed.join('') || null),
  };

  let seeds = $state(200);
  let progress = $state.raw<SearchProgress | null>(null);
  let worker = $state.raw<Supervised<SchedulesWorker> | null>(null);
  let error = $state('');

  async function search(): Promise<void> {
    cancel();
    [progress, error] = [null, ''];
    const own = new Supervised<SchedulesWorker>(
      new Worker(new URL('../workers/schedules.worker.ts', import.meta.url), { type: 'module' }),
    );
    worker = own;
    try {
      if (workspace.hold) throw new Error(workspace.hold);
      const { program } = await builder.build(filesToBuild(project));
      if (!program) throw new Error('The program does not compile. See Problems.');
      const show = (latest: SearchProgress): void => void (worker === own && (progress = latest));
      show(await own.call((remote) => remote.search(program, settings, seeds, proxy(show))));
    } catch (cause) {
      if (worker === own) error = messageOf(cause);
    }
    if (worker === own) cancel();
  }

  function cancel(): void {
    const running = worker;
    worker = null;
    running?.terminate();
  }

  function open(seed: number, hasFinding: boolean): void {
    workspace.update({ settings: { ...settings, seed } });
    dialogs.close();
    void runner.start('finding', [], hasFinding ? 'problems' : null);
  }

  onMount(() => {
    void search();
    return cancel;
  });
</script>

<Dialog isAboutProject title="Try other schedules" width="46rem">
  <p class="muted">
    Each seed interleaves threads differently and shifts the phase of timers. A correct program has
    one outcome, or only outcomes that you expect.
  </p>
  <div class="bar">
    <progress max={seeds} value={progress?.tried ?? 0} aria-label="Schedules tried"></progress>
    <select class="field" aria-label="Schedules to try" bind:value={seeds} onchange={search}>
      {#each [50, 200, 1000, 5000] as choice (choice)}<option value={choice}>
          {count(choice)} seeds
        </option>{/each}
    </select>
    <button class="button" onclick={worker ? cancel : search}>
      {worker ? 'Cancel' : 'Try again'}
    </button>
  </div>
  <p role="status" class:error>
    {error ||
      `${plural(progress?.tried ?? 0, 'run')}${worker ? ' so far' : ''}, with ${plural(progress?.outcomeCount ?? 0, 'outcome')}.`}
  </p>
  <ul aria-label="Outcomes">
    {#each progress?.outcomes ?? [] as { ending, isFailure, hasFinding, output, seeds } (seeds[0])}
      <li>
        <div class="bar">
          <strong>{plural(seeds.length, 'run')}</strong>
          <span class="ending" class:error={isFailure}>{ending}</span>
          {#if seeds.length > 1}
            <select
              class="field"
              aria-label="Open another run"
              onchange={({ currentTarget }) => open(Number(currentTarget.value), hasFinding)}
            >
              <option disabled selected>another…</option>
              {#each seeds.slice(1, 100) as seed (seed)}<option value={seed}>
                  seed {seed}
                </option>{/each}
            </select>
          {/if}
          <button class="button" onclick={() => open(seeds[0]!, hasFinding)}>
            Open seed {seeds[0]}
          </button>
        </div>
        {#if output}<pre>{output.trimEnd().split('\n').slice(-6).join('\n')}</pre>{/if}
      </li>
    {/each}
  </ul>
</Dialog>

<style>
  p {
    margin: 0 0 0.7rem;
  }

  .bar {
    display: flex;
    gap: 0.7rem;
    align-items: center;
    margin-bottom: 0.4rem;
  }

  progress,
  .ending {
    flex: 1;
    accent-color: var(--accent);
  }

  .error {
    color: var(--error);
  }

  ul {
    min-height: 14rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    padding: 0.7rem 0;
    border-top: 1px solid var(--line);
  }

  pre {
    margin: 0;
    padding: 0.5rem 0.8rem;
    border-radius: var(--radius);
    background: var(--sunken);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
