<script lang="ts">
  import CircleX from '@lucide/svelte/icons/circle-x';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Severity } from '../../machine';
  import { count } from '../../format';
  import { fixTypographicCharacters } from '../../project/c/typography';
  import { isCFile } from '../../project/file-kinds';
  import { defaultStepLimit } from '../../project/project';
  import SourceLink from '../parts/SourceLink.svelte';
  import TaskName from '../parts/TaskName.svelte';
  import OutOfDate from '../shell/OutOfDate.svelte';
  import { builder } from '../state/builder.svelte';
  import { layout } from '../state/layout.svelte';
  import { runner } from '../state/runner.svelte';
  import { workspace } from '../state/workspace.svelte';

  const ICONS = { error: CircleX, warning: TriangleAlert, note: Info };
  const ORDER: Severity[] = ['error', 'warning', 'note'];
  const MAX_DIAGNOSTICS = 200;

  const hasCompileError = $derived(
    builder.diagnostics.some(({ severity }) => severity === 'error'),
  );
  /** Code that does not compile has problems that come before those of an earlier run. */
  const moment = $derived(hasCompileError ? null : runner.moment);
  const findings = $derived(
    moment?.findings.toSorted((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity)) ??
      [],
  );
  const limit = $derived(moment?.ending?.status === 'limit' ? moment.ending.message : null);
  const hasRunProblems = $derived(Boolean(limit || moment?.isAtStepLimit || findings.length));

  const own = $derived(builder.diagnostics.filter(({ leftOut }) => !leftOut));
  const unused = $derived(builder.diagnostics.filter(({ leftOut }) => leftOut));
  const { settings } = $derived(workspace.project);

  function runAtLinuxSpeed(): void {
    workspace.update({ settings: { ...settings, speed: 'linux' } });
    void runner.start('run');
  }

  function continueAnyway(): void {
    workspace.update({ settings: { ...settings, checks: 'warn' } });
    void runner.start('run');
  }

  function fixTypography(): void {
    const fixed = workspace.project.files.map(({ path, text }) => ({
      path,
      text: isCFile(path) && workspace.canEdit(path) ? fixTypographicCharacters(text) : text,
    }));
    workspace.update({ files: fixed });
  }
</script>

{#snippet icon(severity: Severity)}
  {@const Icon = ICONS[severity]}
  <span class={['icon', severity]}><Icon /><span class="visually-hidden">{severity}:</span></span>
{/snippet}

{#if runner.hasBuildFailed}<p class="failed">The build failed, so the program did not run.</p>{/if}
{#if runner.isOutOfDate && hasRunProblems}
  <p class="earlier muted">From the last run <OutOfDate /></p>
{/if}
<ul class:out-of-date={runner.isOutOfDate}>
  {#if moment?.isAtStepLimit}
    <li>
      {@render icon('warning')}
      <div>
        <p>
          The program is still running at the limit of {count(moment.step)} steps.
          {moment.activity}
        </p>
        <button class="button small" onclick={() => runner.run()}>
          Go on for {count(defaultStepLimit(settings))} more
        </button>
        {#if settings.speed !== 'linux'}
          <button class="button small" onclick={runAtLinuxSpeed}>Run again at Linux speed</button>
        {/if}
      </div>
    </li>
  {:else if limit}
    <li>
      {@render icon('error')}
      <p>{limit}</p>
    </li>
  {/if}
  {#each findings as finding (`${finding.code} ${finding.file} ${finding.line}`)}
    <li>
      {@render icon(finding.severity)}
      <div>
        <p class="facts">
          <b class={finding.severity}>{finding.code}</b>
          <TaskName id={finding.contextId} name={finding.context} />
          {#if finding.file}<SourceLink at={finding} />{/if}
          {#if finding.step !== moment?.step}<button
              class="link"
              onclick={() => runner.seek(finding.step)}
            >
              Go to step {count(finding.step)}
            </button>{/if}
          <button class="link" onclick={() => layout.showManual(finding.manual)}>
            Manual: {finding.manual}
          </button>
        </p>
        <p>{finding.message}</p>
        <p class="muted">{finding.fix}</p>
        {#if finding.code === 'dead-frame' && settings.checks === 'stop'}
          <p>
            <button class="button small" onclick={continueAnyway}>Continue anyway</button>
            <span class="muted">This sets the checks to warn, and runs on as Linux would.</span>
          </p>
        {/if}
        <p class="facts muted">
          {#each finding.related as related, index (index)}<span>
              {related.note}: <SourceLink at={related} />
            </span>{/each}
        </p>
      </div>
    </li>
  {/each}
</ul>
<ul>
  {#each own.slice(0, MAX_DIAGNOSTICS) as diagnostic, index (index)}
    <li>
      {@render icon(diagnostic.severity)}
      <p>
        {#if diagnostic.file}<SourceLink at={diagnostic} />{/if}
        {diagnostic.message}
        {#if diagnostic.fix === 'typography'}<button class="button small" onclick={fixTypography}>
            Fix them all
          </button>{/if}
      </p>
    </li>
  {/each}
</ul>
{#if !hasRunProblems && own.length === 0}
  <p class={unused.length > 0 ? 'none muted' : 'empty'}>
    {#if runner.isStale}
      No problems so far. Run the code to check what it does.
    {:else}
      No problems{moment?.ending ? '' : ' up to this step'}.
    {/if}
  </p>
{/if}
{#if unused.length > 0}
  <section aria-labelledby="unused-files">
    <h3 id="unused-files" class="caption">Files that this program does not use</h3>
    <ul>
      {#each unused.slice(0, MAX_DIAGNOSTICS) as diagnostic, index (index)}
        <li>
          {@render icon('note')}
          <p>
            {#if diagnostic.file !== diagnostic.leftOut}With {diagnostic.leftOut}:{/if}
            {#if diagnostic.file}<SourceLink at={diagnostic} />{/if}
            {diagnostic.message}
          </p>
        </li>
      {/each}
    </ul>
  </section>
{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.55rem;
    padding: 0.45rem 0.8rem;
    overflow-wrap: anywhere;
  }

  ul:has(li) + ul li,
  li + li {
    border-top: 1px solid var(--line);
  }

  li p {
    margin: 0;
  }

  .failed,
  .earlier {
    margin: 0;
    padding: 0.25rem 0.8rem;
  }

  .failed {
    background: var(--error-soft);
    color: var(--error);
    font-weight: 600;
  }

  section {
    border-top: 1px solid var(--line);
  }

  h3,
  .none {
    margin: 0;
    padding: 0.55rem 0.8rem;
  }

  h3 {
    padding-bottom: 0;
  }

  .icon {
    position: relative;
    padding-top: 0.15rem;
    line-height: 1;
  }

  .facts {
    display: flex;
    flex-wrap: wrap;
    gap: 0 0.9rem;
    align-items: baseline;
  }

  .error {
    color: var(--error);
  }

  .warning {
    color: var(--warning);
  }

  .note {
    color: var(--accent);
  }
</style>
