<!-- @component A textarea with the coloured code and the run's marks behind it: the editor on a phone, and until Monaco arrives. -->
<script lang="ts">
  import { isReadableByProgram } from '../../project/file-kinds';
  import { workspace } from '../state/workspace.svelte';
  import { taskClass } from '../task-colour';
  import { colour } from './colour';
  import { plainPosition } from './plain-position';
  import { marks } from './marks.svelte';

  /** Colouring more than this at every key would make typing slow. */
  const MAX_COLOURED_LENGTH = 30_000;
  const MAX_LABELS = 4;

  const text = $derived(workspace.activeFile?.text ?? '');
  const lines = $derived(text.split('\n'));
  const width = $derived(
    lines.reduce((most, line) => Math.max(most, line.replaceAll('\t', '    ').length), 0),
  );
  const running = $derived(marks.running?.file === workspace.activePath ? marks.running : null);
  const pieces = $derived(
    text.length <= MAX_COLOURED_LENGTH && !isReadableByProgram(workspace.activePath)
      ? colour(text)
      : null,
  );
  const labels = $derived(marks.waiting.filter(({ file }) => file === workspace.activePath));
  let scroller: HTMLElement;

  $effect(() => {
    const line = workspace.revealed?.line;
    if (!line) return;
    const top = (line - 1) * parseFloat(getComputedStyle(scroller).lineHeight);
    const isInView =
      top > scroller.scrollTop && top < scroller.scrollTop + scroller.clientHeight - 40;
    if (!isInView) scroller.scrollTop = top - scroller.clientHeight / 2;
  });

  function noteCaret({ currentTarget }: Event & { currentTarget: HTMLTextAreaElement }): void {
    plainPosition.selection = [currentTarget.selectionStart, currentTarget.selectionEnd];
  }
</script>

<div
  class="scroller"
  bind:this={scroller}
  onscroll={() => (plainPosition.scrollTop = scroller.scrollTop)}
>
  <pre class="numbers" aria-hidden="true">{lines.map((_, index) => index + 1).join('\n')}</pre>
  <div class="sheet" style:min-width="{width + 2}ch">
    {#if running}<div
        class={['running', taskClass(running.id)]}
        style:--line={running.line - 1}
      ></div>{/if}
    {#if pieces}
      <pre class="code" aria-hidden="true">{#each pieces as { kind, text }, index (index)}<span
            class={kind}>{text}</span
          >{/each}</pre>
    {/if}
    {#each new Set(labels.map(({ line }) => line)) as line (line)}
      <div class="labels" style:--line={line - 1} aria-hidden="true">
        <span class="code-before">{lines[line - 1]}</span>
        <span class="names">
          {#each labels
            .filter((mark) => mark.line === line)
            .slice(0, MAX_LABELS) as { id, name } (id)}
            <span class={['label', taskClass(id)]}>{name}</span>
          {/each}
        </span>
      </div>
    {/each}
    <textarea
      class:is-coloured={pieces}
      aria-label="Source code"
      wrap="off"
      spellcheck="false"
      autocapitalize="off"
      autocomplete="off"
      rows={lines.length + 1}
      readonly={workspace.isReadOnly}
      value={text}
      oninput={(event) => (
        workspace.setText(workspace.activePath, event.currentTarget.value),
        noteCaret(event)
      )}
      onfocus={noteCaret}
      onselectionchange={(event) =>
        document.activeElement === event.currentTarget && noteCaret(event)}
      onblur={({ currentTarget }) =>
        setTimeout(() => currentTarget.isConnected && (plainPosition.selection = null))}></textarea>
  </div>
</div>

<style>
  .scroller {
    position: absolute;
    inset: 0;
    display: flex;
    align-items: start;
    padding-top: 6px;
    overflow: auto;
    font: 1rem/1.46 var(--mono);
    font-variant-ligatures: none;
  }

  .numbers {
    min-width: min(5.9rem, 9vw);
    margin: 0;
    padding-right: min(1.4rem, 2vw);
    color: var(--muted);
    font: inherit;
    text-align: right;
  }

  .sheet {
    position: relative;
    flex: 1;
  }

  .running {
    position: absolute;
    inset: calc(var(--line) * 1lh) 0 auto;
    height: 1lh;
    background: var(--task-soft);
    box-shadow: -3px 0 var(--task);
  }

  .code {
    position: absolute;
    margin: 0;
    font: inherit;
    tab-size: 4;
  }

  .comment {
    color: var(--muted);
  }

  .string {
    color: var(--success);
  }

  .number {
    color: var(--warning);
  }

  .keyword {
    color: var(--keyword);
  }

  .directive {
    color: var(--error);
  }

  .labels {
    position: absolute;
    top: calc(var(--line) * 1lh);
    display: flex;
    gap: 0.3rem;
    white-space: pre;
    tab-size: 4;
  }

  .code-before {
    visibility: hidden;
  }

  /* In view even at the end of a long line. */
  .names {
    position: sticky;
    right: 0.2rem;
    display: flex;
    gap: 0.2rem;
  }

  .label {
    padding: 0 0.5ch;
    border-radius: 0.6em;
    background: var(--task-soft);
    box-shadow: inset 0 0 0 1px var(--task);
  }

  .is-coloured {
    -webkit-text-fill-color: transparent;
  }

  textarea {
    position: relative;
    display: block;
    width: 100%;
    padding: 0;
    overflow: hidden;
    border: 0;
    outline: 0;
    background: none;
    color: inherit;
    font: inherit;
    resize: none;
    tab-size: 4;
  }

  @media (max-width: 460px) {
    .scroller {
      font-size: 0.92rem;
      line-height: 1.35rem;
    }
  }
</style>
