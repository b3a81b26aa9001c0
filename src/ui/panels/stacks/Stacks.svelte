<script lang="ts">
  import type { StackView } from '../../../debugger';
  import { byteSize, count } from '../../../format';
  import type { ContextId } from '../../../machine';
  import TaskName from '../../parts/TaskName.svelte';
  import { runner } from '../../state/runner.svelte';
  import { taskClass } from '../../task-colour';
  import { percent } from './percent';
  import StackColumn from './StackColumn.svelte';

  /** With more than this, all get a gauge and only those of interest get their frames. */
  const MAX_COLUMNS = 8;

  const { moment } = $derived(runner);
  // Stacks that are over go last, so that they push no live one out of sight.
  const isOver = ({ frames, peak }: StackView): number => Number(frames.length === 0 && peak > 0);
  const stacks = $derived(moment?.stacks.toSorted((a, b) => isOver(a) - isOver(b)) ?? []);
  const isCrowded = $derived(stacks.length > MAX_COLUMNS);
  const chosen = $derived(stacks.find(({ id }) => id === (runner.inspected ?? moment?.running)));
  const usersOf = (memory: ContextId): typeof stacks =>
    stacks.filter(({ holder }) => holder === memory);
  const opened = $derived(
    isCrowded ? (chosen ? [chosen] : []) : stacks.filter(({ id, holder }) => id === holder),
  );
</script>

{#if moment}
  <div class="room">
    <div class="stacks" class:is-crowded={isCrowded} style:--count={opened.length}>
      {#each opened as stack (stack.id)}
        <StackColumn
          {stack}
          users={isCrowded ? [stack] : usersOf(stack.id)}
          isRunning={stack.id === moment.running}
        />
      {/each}
      {#if isCrowded}
        <ul aria-label="All stacks">
          {#each stacks as stack (stack.id)}
            <li>
              <button
                class={[taskClass(stack.id), stack.fullness]}
                aria-pressed={opened[0]?.id === stack.id}
                title="{stack.name}: {byteSize(stack.used)} used, peak {byteSize(
                  stack.peak,
                )} of {byteSize(stack.size)}, about {byteSize(stack.linuxPeak)} on Linux"
                onclick={() => (runner.inspected = runner.inspected === stack.id ? null : stack.id)}
              >
                <TaskName id={stack.id} name={stack.name} />
                <span class="peak" class:is-over={stack.linuxPeak > stack.size}>
                  {Math.round(percent(stack.overflow || stack.peak, stack))} %
                </span>
                <span
                  class="bar"
                  style:--used="{percent(stack.used, stack)}%"
                  style:--peak="{percent(stack.overflow || stack.peak, stack)}%"
                ></span>
              </button>
            </li>
          {/each}
          {#if moment.stacksOmitted > 0}<li class="muted">
              and {count(moment.stacksOmitted)} more
            </li>{/if}
        </ul>
      {/if}
    </div>
  </div>
{:else}
  <p class="empty">Run or step the program to see each context's stack.</p>
{/if}

<style>
  .room {
    flex: 1;
    min-height: 0;
    container-type: size;
  }

  .stacks {
    display: grid;
    /* Columns get narrower if that lets all of them be seen. If not, they stay easy to read. */
    --each: min(12.3rem, (100cqw - 0.5rem) / max(1, var(--count)) - 0.3rem);
    grid-auto-columns: minmax(clamp(var(--each), (9rem - var(--each)) * 999, 12.3rem), 19rem);
    grid-auto-flow: column;
    grid-template-rows: minmax(0, 1fr);
    gap: 0.3rem;
    height: 100%;
    padding: 0.35rem;
    overflow: auto;
  }

  /* With room for two rows, wrapping is better than scrolling sideways. */
  @container (height > 28rem) {
    .stacks:not(.is-crowded) {
      grid-auto-flow: row;
      grid-auto-rows: minmax(14rem, 1fr);
      grid-template: none / repeat(auto-fit, minmax(11.3rem, 1fr));
      max-width: calc(var(--count) * 19.4rem);
    }
  }

  .is-crowded {
    grid-template-columns: 13rem minmax(0, 1fr);
  }

  ul {
    display: grid;
    grid-column: 2;
    grid-template-columns: repeat(auto-fill, minmax(8.2rem, 1fr));
    gap: 0.1rem;
    align-content: start;
    margin: 0;
    padding: 0;
    overflow-y: auto;
    font-size: var(--small);
    list-style: none;
  }

  button {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    width: 100%;
    padding: 0.15rem 0.35rem 0.3rem;
    border-radius: 0.35rem;
    text-align: left;
  }

  button:hover,
  button[aria-pressed='true'] {
    background: var(--task-soft);
  }

  .peak {
    color: var(--muted);
  }

  .low .peak,
  .is-over {
    color: var(--warning);
    font-weight: 700;
  }

  .overflowed .peak {
    color: var(--error);
    font-weight: 700;
  }

  .bar {
    grid-column: 1 / -1;
    height: 0.3rem;
    border-radius: 1rem;
    background: linear-gradient(
      to right,
      var(--task) var(--used),
      color-mix(in srgb, var(--task) 40%, transparent) 0 var(--peak),
      var(--line) 0
    );
  }
</style>
