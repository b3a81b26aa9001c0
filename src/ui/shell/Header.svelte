<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import Settings from '@lucide/svelte/icons/settings-2';
  import { EXAMPLE_LIST } from '../../content/examples/list';
  import ClassroomMenus from '../classroom/ClassroomMenus.svelte';
  import ProjectMenu from '../projects/ProjectMenu.svelte';
  import ShareButton from '../share/ShareButton.svelte';
  import type { MenuGroup } from '../parts/menu';
  import Menu from '../parts/Menu.svelte';
  import { reportErrors } from '../report-errors';
  import { dialogs } from '../state/dialogs.svelte';
  import { layout } from '../state/layout.svelte';
  import { openExample } from '../state/navigation';
  import { preferences, type Theme } from '../state/preferences.svelte';
  import { COMMANDS } from './commands';
  import Controls from './Controls.svelte';

  const examples: MenuGroup[] = [...new Set(EXAMPLE_LIST.map(({ topic }) => topic))].map(
    (heading) => ({
      heading,
      items: EXAMPLE_LIST.filter(({ topic }) => topic === heading).map((example) => ({
        label: example.title,
        detail: example.summary,
        run: () => void reportErrors(() => openExample(example.id)),
      })),
    }),
  );

  const THEMES: [Theme, string][] = [
    ['system', 'As the system'],
    ['light', 'Light'],
    ['dark', 'Dark'],
  ];
  const view: MenuGroup[] = $derived([
    {
      heading: 'Theme',
      items: THEMES.map(([theme, label]) => ({
        label,
        isChecked: preferences.theme === theme,
        run: () => (preferences.theme = theme),
      })),
    },
    { items: [{ label: COMMANDS.help.label, keys: COMMANDS.help.keys, run: COMMANDS.help.run }] },
  ]);
</script>

<header class:is-sparse={layout.isEmbedded || preferences.isPresenting}>
  <nav aria-label="Open">
    <h1><img src="./icon.svg" alt="" /><span>ucontext playground</span></h1>
    {#if !layout.isEmbedded}
      <ProjectMenu />
      <Menu label="Examples" groups={examples} />
      <ClassroomMenus />
    {/if}
  </nav>
  <div class="controls"><Controls /></div>
  <div class="end">
    <button
      class="button quiet"
      aria-label="Settings"
      title="Settings"
      onclick={() => dialogs.open(import('./SettingsDialog.svelte'))}
    >
      <Settings />
    </button>
    <Menu label="Theme and help" icon={Ellipsis} groups={view} />
    <ShareButton />
  </div>
</header>

<style>
  header {
    display: flex;
    flex-wrap: wrap;
    gap: 0.3rem 0.8rem;
    align-items: center;
    justify-content: space-between;
    padding: 0.5rem 0.6rem;
    container: header / inline-size;
    position: relative;
    z-index: 20;
  }

  nav,
  .end,
  h1 {
    display: flex;
    align-items: center;
  }

  .end {
    gap: 0.2rem;
  }

  h1 {
    gap: 0.55rem;
    margin: 0 0.5rem 0 0.1rem;
    font-size: 1.08rem;
    letter-spacing: -0.01em;
    white-space: nowrap;
  }

  img {
    width: 1.9rem;
    height: 1.9rem;
  }

  @container header (width < 103rem) {
    h1 span {
      position: absolute;
      clip-path: inset(50%);
    }
  }

  .controls {
    display: flex;
    justify-content: center;
  }

  /* With a wider font, the project's name gives way and the header stays one row. */
  @container header (width >= 86rem) {
    nav {
      flex: 1 1 0;
      min-width: 0;
      max-width: max-content;
    }
  }

  /* The controls get a row of their own. That comes later if there is less beside them. */
  @container header (width < 86rem) {
    header:not(.is-sparse) .controls {
      flex-basis: 100%;
      order: 1;
    }
  }

  @container header (width < 71rem) {
    .controls {
      flex-basis: 100%;
      order: 1;
    }
  }

  :global([data-presentation]) nav :global(.lucide-chevron-down) {
    display: none;
  }

  @media (max-width: 760px) {
    nav {
      flex-wrap: wrap;
    }

    nav :global(.lucide-chevron-down) {
      display: none;
    }
  }

  @media (max-width: 460px) {
    header {
      column-gap: 0;
      padding-inline: 0.4rem;
    }

    h1 {
      margin: 0;
    }

    img {
      display: none;
    }
  }
</style>
