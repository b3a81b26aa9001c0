<script lang="ts">
  import { untrack, type Component } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import { runner } from '../state/runner.svelte';
  import { startup } from '../state/startup.svelte';
  import { workspace } from '../state/workspace.svelte';
  import FileTabs from './FileTabs.svelte';
  import { marks } from './marks.svelte';
  import PlainEditor from './PlainEditor.svelte';
  import Status from './Status.svelte';

  const WIDGETS =
    '.shadow-root-host, .context-view, .find-widget, .rename-box, .quick-input-widget, .zone-widget';

  // Monaco does not work with a phone's keyboard and selection handles. A textarea does.
  const isPhone = new MediaQuery('(pointer: coarse) and (max-width: 760px)');
  let Monaco = $state.raw<Component | null>(null);

  $effect(() => {
    if (!startup.isOver || isPhone.current) return;
    // If it cannot be fetched, the plain editor simply stays.
    import('./MonacoEditor.svelte').then(({ default: loaded }) => (Monaco = loaded), console.warn);
  });

  // The editor follows the run when that pauses, and does not scroll while it runs.
  const restingAt = $derived(
    runner.frame?.isRunning || !marks.running
      ? null
      : `${runner.moment?.step} ${marks.running.file}`,
  );
  /** An exercise stays on the file to work on, even if its run starts or is checked in a locked one. */
  const isLockedStart = (file: string): boolean =>
    (runner.moment?.step === 0 || workspace.isShowingCheck) &&
    file !== workspace.activePath &&
    (workspace.lockedPaths.includes(file) ||
      workspace.checkFiles.some(({ path }) => path === file));
  /** A menu, Find or Rename acts on the file that is shown, which must not change under it. */
  const isUsingWidget = (): boolean => Boolean(document.activeElement?.closest(WIDGETS));
  $effect(() => {
    if (!restingAt) return;
    untrack(() => {
      const at = marks.running;
      if (!at || isLockedStart(at.file)) return;
      if (at.file === workspace.activePath || !isUsingWidget()) void workspace.reveal(at);
    });
  });
</script>

<section class="card" aria-label="Editor">
  <FileTabs />
  <div class="editor" id="editor" role="tabpanel" aria-label={workspace.activePath}>
    {#if Monaco && !isPhone.current}<Monaco />{:else}<PlainEditor />{/if}
  </div>
  <Status />
</section>

<style>
  .editor {
    position: relative;
    flex: 1;
    min-height: 0;
  }
</style>
