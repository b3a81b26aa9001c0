<!-- @component What the marks that are in sight mean. -->
<script lang="ts">
  import type { TimelineView } from '../../../debugger';
  import { CORNERS, MARK_STYLES, radiusOf, type TimelineMarkKind } from './marks';

  const { marks, waits }: Pick<TimelineView, 'marks' | 'waits'> = $props();

  const kinds = $derived(
    (Object.keys(MARK_STYLES) as TimelineMarkKind[]).filter((kind) =>
      marks.some((mark) => mark.kind === kind),
    ),
  );
</script>

<ul aria-label="Legend">
  {#if waits.length > 0}<li><span class="wait"></span>waiting</li>{/if}
  {#each kinds as kind (kind)}
    {@const { shape, colour, words, isHollow } = MARK_STYLES[kind]}
    <li>
      <svg
        viewBox="-1.5 -2 3 4"
        class:is-hollow={isHollow}
        style:color="var({colour})"
        aria-hidden="true"
      >
        {#if CORNERS[shape]}
          <polygon points={CORNERS[shape].join(' ')} />
        {:else}
          <circle r={radiusOf(shape) / radiusOf('ring')} />
        {/if}
      </svg>
      {kind.startsWith('signal') ? `signal ${words}` : words}
    </li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    grid-column: 1 / -1;
    flex-wrap: wrap;
    gap: 0 0.9rem;
    justify-content: end;
    min-height: 1.3rem;
    margin: 0;
    padding: 0 0.4rem;
    color: var(--muted);
    font-size: var(--small);
    line-height: 1.1rem;
  }

  li {
    display: flex;
    gap: 0.2rem;
  }

  svg {
    height: 1.1rem;
    fill: currentcolor;
  }

  .wait {
    align-self: center;
    width: 1rem;
    height: 0.5rem;
    border: 1px dashed;
  }

  .is-hollow {
    fill: none;
    stroke: currentcolor;
    stroke-width: 0.3;
  }
</style>
