<script lang="ts">
  import Plug from '@lucide/svelte/icons/plug';
  import Zap from '@lucide/svelte/icons/zap';
  import { LIMITS } from '../../../limits';
  import type { NetworkView } from '../../../debugger';
  import { SYSTEMS } from '../../../machine';
  import { OPERATING_SYSTEMS, type OperatingSystem } from '../../../project/project';
  import { dialogs } from '../../state/dialogs.svelte';
  import { runner } from '../../state/runner.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import { switchSystem } from './switch-system';

  const { view }: { view: NetworkView | null } = $props();

  const ports = $derived(view?.listeners.shown.flatMap(({ port }) => port ?? []) ?? []);
  let chosenPort = $state(0);
  let burst = $state(10);
  const port = $derived(ports.includes(chosenPort) ? chosenPort : ports[0]);
  const canConnect = $derived(port !== undefined && !runner.moment?.ending);

  /** A client that nobody serves would look broken, so a paused server is started. */
  async function connect(count: number | null): Promise<void> {
    if (port === undefined) return;
    // Decided now: a running server may answer only when it has ended, or has been stopped.
    const isPaused = !runner.isRunning && !runner.isStale;
    void runner.input(count === null ? { kind: 'connect', port } : { kind: 'burst', port, count });
    if (isPaused) await runner.run();
  }
</script>

<div class="toolbar">
  <button class="button small" disabled={!canConnect} onclick={() => connect(null)}>
    <Plug /> Connect
  </button>
  <form onsubmit={(event) => (event.preventDefault(), connect(burst))}>
    <button class="button small" disabled={!canConnect}><Zap /> Burst</button>
    <input
      class="field"
      type="number"
      min="1"
      max={LIMITS.descriptors}
      required
      aria-label="Clients in a burst"
      bind:value={burst}
    />
  </form>
  {#if ports.length > 1}
    <select
      class="field"
      aria-label="Port"
      value={port}
      onchange={({ currentTarget }) => (chosenPort = Number(currentTarget.value))}
    >
      {#each ports as each, index (index)}<option value={each}>port {each}</option>{/each}
    </select>
  {/if}
  <button
    class="button quiet small script"
    onclick={() => dialogs.open(import('./ScriptDialog.svelte'))}
  >
    Script…
  </button>
  <select
    class="field"
    aria-label="Operating system"
    value={workspace.project.settings.os}
    onchange={({ currentTarget }) => switchSystem(currentTarget.value as OperatingSystem)}
  >
    {#each OPERATING_SYSTEMS as os (os)}<option value={os}>{SYSTEMS[os].name}</option>{/each}
  </select>
  <button
    class="button quiet small"
    disabled={!view}
    onclick={() => dialogs.open(import('./CompareDialog.svelte'))}
  >
    Compare…
  </button>
</div>

<style>
  .toolbar,
  form {
    display: flex;
    flex-wrap: wrap;
    gap: 0.3rem;
    align-items: center;
  }

  .toolbar {
    padding: 0.55rem 0.8rem;
  }

  .field {
    min-height: 1.9rem;
    padding: 0 0.4rem;
    font-size: var(--small);
  }

  input {
    width: 4.6rem;
  }

  .script {
    margin-right: auto;
  }
</style>
