<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronFirst from '@lucide/svelte/icons/chevron-first';
  import ChevronLast from '@lucide/svelte/icons/chevron-last';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import CirclePause from '@lucide/svelte/icons/circle-pause';
  import CirclePlay from '@lucide/svelte/icons/circle-play';
  import Play from '@lucide/svelte/icons/play';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import Square from '@lucide/svelte/icons/square';
  import type { Component } from 'svelte';
  import type { ContextId } from '../../machine';
  import { download } from '../download';
  import type { MenuGroup } from '../parts/menu';
  import Menu from '../parts/Menu.svelte';
  import { layout } from '../state/layout.svelte';
  import { preferences } from '../state/preferences.svelte';
  import { runner } from '../state/runner.svelte';
  import { COMMANDS, showKeys, trySchedules, type Command } from './commands';

  /** Taken when the menu opens, or Play would change its item under the pointer. */
  let focusId = $state<ContextId | null>(null);
  const noteFocus = (): void =>
    void (focusId = runner.onlyContext ?? runner.inspected ?? runner.moment?.running ?? null);
  const focusName = $derived(
    runner.moment?.stacks.find(({ id }) => id === focusId)?.name ?? 'one task',
  );

  async function saveTrace(): Promise<void> {
    const trace = await runner.ask((controller) => controller.trace());
    if (trace) download('trace.json', trace);
  }

  const more: MenuGroup[] = $derived([
    {
      items: [COMMANDS.stepOver, COMMANDS.stepOut, COMMANDS.runBack].map(
        ({ label, keys, run, isEnabled }) => ({
          label,
          keys: showKeys(keys),
          isDisabled: !isEnabled(),
          run,
        }),
      ),
    },
    {
      items: [
        {
          label: `Stay within ${focusName}`,
          isChecked: runner.onlyContext !== null,
          isDisabled: focusId === null,
          run: () => (runner.onlyContext = runner.onlyContext === null ? focusId : null),
        },
        {
          label: 'Go into library code',
          detail: 'utask, coro, evq and io',
          isChecked: preferences.entersLibrary,
          run: () => (preferences.entersLibrary = !preferences.entersLibrary),
        },
      ],
    },
    {
      items: [
        trySchedules,
        {
          label: 'Download the trace',
          detail: 'Opens in Perfetto',
          isDisabled: !runner.moment,
          run: () => void saveTrace(),
        },
      ],
    },
  ]);
</script>

{#snippet button(command: Command, Icon: Component, look: string, isLabelled = false)}
  <button
    class="button {look}"
    aria-label={command.label}
    aria-keyshortcuts={command.keys}
    title="{command.description} ({showKeys(command.keys)})"
    disabled={!command.isEnabled()}
    onclick={() => ((layout.isLessonInFront = false), command.run())}
  >
    <Icon />{#if isLabelled}<span class="label">{command.label}</span>{/if}
  </button>
{/snippet}

<div class="controls" role="group" aria-label="Controls">
  {@render button(COMMANDS.run, Play, 'primary', true)}
  <div class="cluster">
    {@render button(COMMANDS.stop, Square, 'quiet')}
    {@render button(COMMANDS.restart, RotateCcw, 'quiet')}
  </div>
  <div class="cluster">
    {@render button(COMMANDS.previousSwitch, ChevronFirst, 'quiet')}
    {@render button(COMMANDS.stepBack, ChevronLeft, 'quiet')}
    {@render button(COMMANDS.step, ChevronRight, 'quiet step', true)}
    {@render button(COMMANDS.nextSwitch, ChevronLast, 'quiet step', true)}
    <Menu label="More ways to move" icon={ChevronDown} groups={more} onOpen={noteFocus} />
  </div>
  <div class="cluster play">
    {@render button(COMMANDS.play, runner.isPlaying ? CirclePause : CirclePlay, 'quiet', true)}
    <input
      type="range"
      min="1"
      max="30"
      aria-label="Pace"
      aria-valuetext="{preferences.pace} steps a second"
      title="{preferences.pace} steps a second"
      bind:value={preferences.pace}
    />
  </div>
</div>

<style>
  .controls,
  .cluster {
    display: flex;
    align-items: center;
  }

  .controls {
    gap: 0.45rem;
  }

  .cluster {
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--line);
  }

  .step {
    flex-direction: row-reverse;
    gap: 0.15rem;
  }

  .primary :global(svg) {
    fill: currentcolor;
  }

  /* As wide as Pause, so that nothing moves when it is pressed. */
  .play .label {
    width: 2.9em;
    text-align: left;
  }

  input {
    width: 3.6rem;
    margin: 0 0.6rem 0 0;
  }

  @container header (width < 93rem) {
    .play .label {
      display: none;
    }
  }

  @container header (width < 40rem) {
    .controls {
      gap: 0.3rem;
    }

    input,
    .step :global(svg) {
      display: none;
    }

    .cluster :global(.button) {
      min-width: 2.1rem;
      padding-inline: 0.4rem;
    }
  }
</style>
