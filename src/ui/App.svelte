<script lang="ts">
  import { onMount } from 'svelte';
  import { filesToBuild } from '../project/c/build-set';
  import LessonSlot from './classroom/LessonSlot.svelte';
  import { runShortcut } from './shell/commands';
  import Guide from './shell/Guide.svelte';
  import Header from './shell/Header.svelte';
  import Notices from './shell/Notices.svelte';
  import Panes from './shell/Panes.svelte';
  import { builder } from './state/builder.svelte';
  import { dialogs } from './state/dialogs.svelte';
  import { openAddress } from './state/navigation';
  import { preferences } from './state/preferences.svelte';
  import { runner } from './state/runner.svelte';
  import { startup } from './state/startup.svelte';
  import { workspace } from './state/workspace.svelte';

  const files = $derived(workspace.project.files);
  const entry = $derived(workspace.project.entry);
  const usesOnlyC = $derived(workspace.project.usesOnlyC);

  $effect.pre(() => preferences.apply());
  $effect(() => runner.configure());
  $effect(() => {
    if (files.length > 0) builder.checkSoon(filesToBuild({ files, entry, usesOnlyC }));
  });
  onMount(() => startup.after(openAddress()));
</script>

<svelte:window onkeydowncapture={runShortcut} onhashchange={openAddress} />
<svelte:head>
  <title>{workspace.project.name && `${workspace.project.name} · `}ucontext playground</title>
</svelte:head>

<div class="page">
  <Header />
  <Notices />
  <div class="below">
    <LessonSlot />
    <div class="work">
      <Guide />
      <Panes />
    </div>
  </div>
</div>
{#if dialogs.current}
  {#key dialogs.current}<dialogs.current.component {...dialogs.current.props} />{/key}
{/if}

<style>
  .page {
    display: flex;
    flex-direction: column;
    height: 100dvh;
  }

  .below {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .work {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  @media (max-width: 760px) {
    .below {
      flex-direction: column;
    }
  }
</style>
