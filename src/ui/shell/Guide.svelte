<!-- @component One line over the panes: what this page is, what to watch, or whose run it shows. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Eye from '@lucide/svelte/icons/eye';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import X from '@lucide/svelte/icons/x';
  import { findListed } from '../../content/examples/list';
  import { sidePane } from '../classroom/side-pane.svelte';
  import { tabStateToResume } from '../projects/address';
  import { reportErrors } from '../report-errors';
  import { layout } from '../state/layout.svelte';
  import { preferences, remembered } from '../state/preferences.svelte';
  import { runner } from '../state/runner.svelte';
  import { workspace } from '../state/workspace.svelte';

  let isNewcomer = $state(!remembered.getItem('welcomed') && !tabStateToResume().projectId);
  const welcomes = $derived(
    isNewcomer &&
      workspace.generation > 0 &&
      !layout.isEmbedded &&
      !preferences.isPresenting &&
      !sidePane.current,
  );
  const example = $derived(findListed(workspace.firstExampleId));

  function endWelcome(): void {
    isNewcomer = false;
    remembered.setItem('welcomed', 'true');
  }

  function runOwn(): void {
    runner.useCheck(null);
    void runner.start('run');
  }

  async function startCourse(): Promise<void> {
    const [{ LESSONS }, { openLesson }] = await Promise.all([
      import('../../content/lessons'),
      import('../classroom/lesson/opening'),
    ]);
    endWelcome();
    await openLesson(LESSONS[0]!);
  }
</script>

{#if welcomes || example || runner.check}
  <section aria-label="Guide">
    {#if welcomes}
      <div class="welcome">
        <p>
          Write threads in C, and see every context switch<span>, forwards and backwards</span>.
        </p>
        <button class="link" onclick={() => reportErrors(startCourse)}>
          Start lesson 1<ArrowRight />
        </button>
        <button class="close" aria-label="Hide the welcome" title="Hide" onclick={endWelcome}>
          <X />
        </button>
      </div>
    {/if}
    {#if example}
      <p class="watch" role="note" aria-label="What to watch"><Eye />{example.summary}</p>
    {/if}
    {#if runner.check}
      {@const { name, project } = runner.check}
      <p class="watch" role="note" aria-label="The run shown">
        <ListChecks />
        <span>
          The panels show the run of the check “{name}”{project.settings.seed
            ? `, with seed ${project.settings.seed}`
            : ''}.
          <button class="link" onclick={runOwn}>Run with my settings</button>
        </span>
      </p>
    {/if}
  </section>
{/if}

<style>
  section {
    display: flex;
    flex-wrap: wrap;
    gap: 0.2rem 0.5rem;
    margin: 0 0.6rem 0.4rem;
  }

  .welcome,
  .watch,
  .welcome button {
    display: flex;
    align-items: center;
  }

  .welcome,
  .watch {
    flex: 1 1 calc(50% - 0.25rem);
    min-width: fit-content;
    min-height: 1.9rem;
    padding-left: 0.8rem;
  }

  .welcome {
    gap: 0.7rem;
    border-radius: var(--radius);
    background: var(--accent-soft);
    box-shadow: inset 0 0 0 1px color-mix(in srgb, var(--accent) 25%, transparent);
    font-weight: 500;
  }

  p {
    margin: 0;
  }

  .welcome p {
    flex: 1;
  }

  .link {
    flex: none;
    gap: 0.2rem;
    font-weight: 600;
  }

  .close {
    align-self: stretch;
    padding: 0 0.5rem;
    color: var(--muted);
  }

  .watch {
    gap: 0.5rem;
  }

  .watch :global(svg) {
    color: var(--accent);
  }

  @media (max-width: 760px) {
    section {
      margin-inline: 0.4rem;
      font-size: 0.94rem;
      line-height: 1.25;
    }

    .welcome {
      gap: 0.3rem;
      padding-block: 0.25rem;
    }

    .welcome span {
      display: none;
    }
  }
</style>
