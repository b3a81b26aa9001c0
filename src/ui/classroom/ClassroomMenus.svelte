<!-- @component Lessons and Teach. What is in them loads when one is first opened. -->
<script lang="ts">
  import { reportErrors } from '../report-errors';
  import type { MenuGroup } from '../parts/menu';
  import Menu from '../parts/Menu.svelte';

  const LOADING: MenuGroup[] = [{ items: [{ label: 'Loading…', isDisabled: true, run() {} }] }];
  const groups = $state({ lessons: LOADING, teach: LOADING });

  const fill = (menu: keyof typeof groups): Promise<void> =>
    reportErrors(async () => (groups[menu] = (await import('./menus')).MENUS[menu]()));
</script>

<Menu label="Lessons" groups={groups.lessons} onOpen={() => fill('lessons')} />
<Menu label="Teach" groups={groups.teach} onOpen={() => fill('teach')} />
