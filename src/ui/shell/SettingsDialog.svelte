<!-- @component The settings that decide how a run goes. They are saved and shared with the project. -->
<script lang="ts">
  import {
    OPERATING_SYSTEMS,
    OVERFLOW_MODES,
    SettingsSchema,
    filesDefiningMain,
    parse,
  } from '../../project';
  import Dialog from '../parts/Dialog.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { runner } from '../state/runner.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { messageOf } from '../message-of';

  const { settings, files, entry: oldEntry } = workspace.project;
  const mains = filesDefiningMain(files);
  const draft = $state({
    ...settings,
    speed: settings.speed ?? 'teaching',
    args: settings.args.join('\n'),
    stdin: settings.stdin ?? '',
  });
  let isTyped = $state(settings.stdin === null);
  let entry = $state(oldEntry);
  let error = $state('');

  function apply(event: SubmitEvent): void {
    event.preventDefault();
    try {
      const args = draft.args ? draft.args.replace(/\n$/, '').split('\n') : [];
      const { speed, ...others } = $state.snapshot(draft);
      const stdin = isTyped ? null : draft.stdin;
      const given = { ...others, args, stdin, ...(speed === 'linux' && { speed }) };
      workspace.update({ settings: parse(SettingsSchema, given, 'The settings'), entry });
      dialogs.close();
      void runner.start('run');
    } catch (cause) {
      error = messageOf(cause);
    }
  }
</script>

<Dialog isAboutProject title="Settings">
  <form onsubmit={apply}>
    {#if mains.length > 1}
      <label class="wide">
        The file whose main runs
        <select class="field" bind:value={entry}>
          {#each mains as path (path)}<option>{path}</option>{/each}
        </select>
      </label>
    {/if}
    <label class="wide">
      At an error
      <select class="field" bind:value={draft.checks}>
        <option value="stop">Stop, with the panels at that moment</option>
        <option value="warn">Warn, and go on where a real machine would</option>
      </select>
    </label>
    <label class="wide">
      Speed
      <select class="field" bind:value={draft.speed}>
        <option value="teaching">Teaching: slow, so that a timer interrupts a short program</option>
        <option value="linux">Linux: about 1 ns a step, for programs that wait in loops</option>
      </select>
    </label>
    <label>
      Seed
      <input
        class="field"
        type="number"
        min="0"
        max={2 ** 32 - 1}
        required
        bind:value={draft.seed}
      />
      <small>Decides the order of threads and the phase of timers.</small>
    </label>
    <label>
      Nanoseconds a step
      <input
        class="field"
        type="number"
        min="1"
        max={1e9}
        required
        disabled={draft.speed === 'linux'}
        bind:value={draft.stepNs}
      />
      <small>The virtual time that one statement takes at teaching speed.</small>
    </label>
    <label>
      Operating system
      <select class="field" bind:value={draft.os}>
        {#each OPERATING_SYSTEMS as os (os)}<option>{os}</option>{/each}
      </select>
      <small>Whose listen queue is simulated.</small>
    </label>
    <label>
      A full listen queue
      <select class="field" bind:value={draft.overflow}>
        <option value={null}>as that system does</option>
        {#each OVERFLOW_MODES as mode (mode)}<option value={mode}>{mode}s the client</option>{/each}
      </select>
    </label>
    <label class="wide">
      Arguments, one on each line
      <textarea class="field mono" rows="2" bind:value={draft.args}></textarea>
    </label>
    <label class="wide choice">
      <input type="checkbox" bind:checked={isTyped} /> Standard input is typed in the console
    </label>
    {#if !isTyped}
      <label class="wide">
        Standard input
        <textarea class="field mono" rows="4" bind:value={draft.stdin}></textarea>
      </label>
    {/if}
    <div class="wide last">
      <p role="alert">{error}</p>
      <button class="button primary">Apply and run</button>
    </div>
  </form>
</Dialog>

<style>
  form {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.9rem 1rem;
  }

  label {
    display: flex;
    flex-direction: column;
    gap: 0.25rem;
    min-width: 0;
    font-weight: 500;
  }

  small {
    color: var(--muted);
    font-weight: 400;
  }

  .wide {
    grid-column: 1 / -1;
  }

  .choice,
  .last {
    display: flex;
    flex-direction: row;
    align-items: center;
  }

  p {
    flex: 1;
    margin: 0;
    color: var(--error);
  }
</style>
