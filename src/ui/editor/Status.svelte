<!-- @component One line under the editor: what to press, or what the compiler is doing. -->
<script lang="ts">
  import { COMMANDS, showKeys } from '../shell/commands';
  import { builder } from '../state/builder.svelte';
  import { runner } from '../state/runner.svelte';
  import { workspace } from '../state/workspace.svelte';

  const { toolchain, download } = $derived(builder);
  const { moment } = $derived(runner);
</script>

{#snippet key({ label, keys }: { label: string; keys: string })}
  <b>{label}</b><span class="keys">&nbsp;<kbd>{showKeys(keys)}</kbd></span>
{/snippet}

<div
  class="status"
  class:is-paused={moment && !runner.isRunning}
  class:has-failed={runner.hasBuildFailed}
>
  {#if toolchain.kind === 'failed'}
    <p class="error" role="alert">{toolchain.message}</p>
    <button class="button small" onclick={() => runner.retry()}>Retry</button>
  {:else}
    <p>
      {#if download?.trouble}
        A part of the compiler did not arrive: {download.trouble}. Trying again…
      {:else if runner.isBuilding && (runner.isStale || !moment)}
        {#if toolchain.kind === 'loading'}
          Your program will run when the compiler has arrived.
        {:else}
          {download ? 'Fetching another part of the compiler…' : 'Compiling…'}
        {/if}
      {:else if runner.hasBuildFailed}
        <b class="error">The build failed.</b> Fix the errors in Problems, and run again.
      {:else if workspace.hold}
        {workspace.hold}
      {:else if workspace.isOnlyToRead}
        This code is here to read and step through, and cannot be changed.
      {:else if workspace.isReadOnly}
        {workspace.isOwn(workspace.activePath)
          ? 'This file is locked by the exercise.'
          : `${workspace.checkFiles.includes(workspace.activeFile!) ? 'The check’s' : 'Library'} source, to read and step through.`}
      {:else if runner.isStale}
        Press {@render key(COMMANDS.run)} to build and run this code.
      {:else if runner.isRunning}
        Running. {@render key(COMMANDS.stop)} pauses it.
      {:else if moment?.ending}
        The run is over. {@render key(COMMANDS.stepBack)} or drag the timeline to see it again.
      {:else}
        Paused. Press {@render key(COMMANDS.step)} for one statement, or {@render key(
          COMMANDS.nextSwitch,
        )}.
      {/if}
    </p>
    {#if toolchain.kind === 'loading'}
      <label>
        Compiler <progress value={download?.fraction} aria-label="Downloading the compiler"
        ></progress>
      </label>
    {/if}
  {/if}
</div>

<style>
  .status,
  label {
    display: flex;
    flex: none;
    gap: 0.6rem;
    align-items: center;
  }

  .status {
    min-height: 2rem;
    padding: 0 0.8rem;
    border-top: 1px solid var(--line);
    color: var(--muted);
    font-size: 0.94rem;
  }

  .is-paused {
    background: var(--accent-soft);
    color: var(--ink);
  }

  .has-failed {
    background: var(--error-soft);
    color: var(--ink);
  }

  p {
    flex: 1;
    margin: 0;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .error {
    color: var(--error);
    white-space: normal;
  }

  progress {
    width: 4rem;
    accent-color: var(--accent);
  }

  @media (max-width: 460px) {
    progress {
      width: 2.5rem;
    }

    p {
      font-size: var(--small);
      line-height: 1.1;
      white-space: normal;
    }
  }

  @media (pointer: coarse) {
    .keys {
      display: none;
    }
  }
</style>
