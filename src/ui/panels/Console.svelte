<script lang="ts">
  import type { ConsoleLine } from '../../debugger';
  import { byteSize, count } from '../../format';
  import { LIMITS } from '../../limits';
  import { download } from '../download';
  import { layout } from '../state/layout.svelte';
  import { runner } from '../state/runner.svelte';
  import { taskClass } from '../task-colour';

  /** More lines than anyone can read while the program runs would only slow the page down. */
  const LINES_WHILE_STREAMING = 60;
  /** Keeps the lines apart as text, and gives an empty one its height. */
  const NEWLINE = '\n';

  const { moment } = $derived(runner);
  const view = $derived(moment?.console);
  const isStreaming = $derived(runner.frame?.isRunning === true && moment?.awaited.length === 0);
  const lines = $derived(view?.lines.slice(isStreaming ? -LINES_WHILE_STREAMING : 0) ?? []);
  const isWanted = $derived(moment?.awaited.includes('stdin') ?? false);
  const takesInput = $derived(
    moment !== null && !moment.ending && runner.loaded?.project.settings.stdin === null,
  );

  const trouble = $derived.by(() => {
    if (moment?.isAtStepLimit) return `Paused at the limit of ${count(moment.step)} steps.`;
    if (!moment?.ending || moment.ending.status === 'exited') return null;
    const error = moment.findings.findLast(({ severity }) => severity === 'error');
    return error && moment.ending.status !== 'limit'
      ? `Stopped by ${error.code} in ${error.context}${error.file && `, at ${error.file}:${error.line}`}.`
      : moment.ending.message;
  });

  let typed = $state('');
  /** The line that the arrow keys have come to. */
  let chosen = $state<number | null>(null);
  let log: HTMLElement;
  let followsEnd = true;

  $effect(() => {
    if (lines && followsEnd) log.scrollTop = log.scrollHeight;
  });

  const writerOf = ({ label, parts }: ConsoleLine): string =>
    parts[0]?.stream === 'stdin' ? 'you' : label;

  function goTo(line: ConsoleLine | undefined): void {
    if (!line) return;
    layout.showEditor();
    void runner.seek(line.step);
  }

  function onLogClick({ target }: MouseEvent): void {
    const row = (target as Element).closest('.line');
    // A drag that selects text also ends in a click.
    if (row && getSelection()?.isCollapsed !== false) goTo(lines[[...log.children].indexOf(row)]);
  }

  function onLogKey(event: KeyboardEvent): void {
    if (event.key === 'Enter') return goTo(lines[chosen ?? lines.length - 1]);
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    chosen = Math.max(0, Math.min(lines.length - 1, (chosen ?? lines.length) + by));
    log.children[chosen]?.scrollIntoView({ block: 'nearest' });
  }

  async function send(text: string, isEnd = false): Promise<void> {
    typed = '';
    await runner.input(
      ...(text ? [{ kind: 'stdin', text } as const] : []),
      ...(isEnd ? [{ kind: 'stdin-end' } as const] : []),
    );
  }

  function onkeydown(event: KeyboardEvent): void {
    const isEnd = event.ctrlKey && event.key === 'd';
    if (!isEnd && (event.key !== 'Enter' || event.isComposing)) return;
    event.preventDefault();
    void send(isEnd ? typed : `${typed}\n`, isEnd);
  }

  /** A field of one line would join the lines of a paste. */
  function onpaste(event: ClipboardEvent): void {
    const pasted = (typed + (event.clipboardData?.getData('text') ?? '')).replace(/\r\n?/g, '\n');
    const end = pasted.lastIndexOf('\n') + 1;
    if (end === 0) return;
    event.preventDefault();
    void send(pasted.slice(0, end));
    typed = pasted.slice(end);
  }

  async function saveAll(): Promise<void> {
    download('output.txt', (await runner.ask((controller) => controller.output())) ?? '');
  }
</script>

{#if view && view.earlierBytes + view.lostBytes > 0}
  <p class="note">
    These are the last lines.{#if view.lostBytes > 0}&nbsp;Only the last {byteSize(
        LIMITS.outputBytes,
      )} of output is kept.{/if}
    <button class="link" onclick={saveAll}>Download the output</button>
  </p>
{/if}
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (a button on each line would be read out with the output) -->
<div
  class="log mono"
  role="log"
  aria-label="Console"
  aria-busy={isStreaming}
  tabindex="0"
  aria-keyshortcuts="ArrowUp ArrowDown Enter"
  bind:this={log}
  onclick={onLogClick}
  onkeydown={onLogKey}
  onblur={() => (chosen = null)}
  onscroll={() => (followsEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 24)}
>
  {#each lines as line, index (index)}
    <div
      class={['line', taskClass(line.context), { chosen: index === chosen }]}
      data-writer={writerOf(line)}
      data-step={count(line.step)}
    >
      <span>
        {#each line.parts as { stream, text }, part (part)}<span class={stream}>
            {text}
          </span>{/each}{NEWLINE}
      </span>
    </div>
  {/each}
</div>
{#if trouble}
  <p class="trouble">
    <span>{trouble}</span>
    <button class="button small" onclick={() => layout.show('problems')}>Explain</button>
  </p>
{/if}
{#if takesInput}
  <div class="input" class:is-wanted={isWanted}>
    <input
      class="mono"
      aria-label="Standard input"
      placeholder={isWanted
        ? 'The program is waiting: type a line and press Enter'
        : 'Standard input'}
      autocapitalize="off"
      autocomplete="off"
      bind:value={typed}
      {onkeydown}
      {onpaste}
    />
    {#if isWanted}<button
        class="button quiet small"
        title="Ctrl+D"
        onclick={() => send(typed, true)}
      >
        End input
      </button>{/if}
  </div>
{/if}

<style>
  .log {
    flex: 1;
    min-height: 0;
    padding: 0.35rem 0;
    overflow: auto;
    font-size: 0.96rem;
  }

  .log:empty::before {
    content: 'Nothing has been printed yet.';
    padding: 0 0.8rem;
    color: var(--muted);
    font-family: var(--sans);
  }

  .line {
    display: grid;
    position: relative;
    grid-template-columns: min(5.6rem, 20%) minmax(0, 1fr);
    gap: 0.6rem;
    cursor: pointer;
  }

  .line:is(:hover, .chosen) {
    background: var(--task-soft);
  }

  .line:is(:hover, .chosen)::after {
    content: 'go to step ' attr(data-step) / '';
    position: absolute;
    right: 0;
    padding: 0 0.5rem;
    background: var(--task-soft);
    color: var(--muted);
    font: var(--small) / 1.55 var(--sans);
  }

  .line > span {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }

  /* Drawn, not written, so that the output is copied and read out without it. */
  .line::before {
    content: attr(data-writer) / '';
    padding: 0 0.5rem;
    overflow: hidden;
    border-right: 3px solid var(--task);
    color: var(--muted);
    font: var(--small) / 1.55 var(--sans);
    text-align: right;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .stderr {
    color: var(--error);
  }

  .stdin {
    color: var(--accent);
    font-weight: 600;
  }

  .note {
    margin: 0;
    padding: 0.2rem 0.8rem;
    background: var(--sunken);
    color: var(--muted);
    font-size: var(--small);
  }

  .trouble {
    display: flex;
    gap: 0.6rem;
    align-items: center;
    justify-content: space-between;
    margin: 0;
    padding: 0.2rem 0.3rem 0.2rem 0.8rem;
    background: var(--error-soft);
    color: var(--error);
    font-weight: 500;
  }

  .input {
    display: flex;
    align-items: center;
    border-top: 1px solid var(--line);
  }

  .is-wanted {
    background: var(--accent-soft);
  }

  input {
    flex: 1;
    min-width: 0;
    height: 1.95rem;
    padding: 0 0.8rem;
    border: 0;
    border-radius: 0 0 0.6rem 0.6rem;
    background: none;
    color: inherit;
  }
</style>
