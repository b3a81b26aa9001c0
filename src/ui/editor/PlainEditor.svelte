<!-- @component A textarea with the run's marks behind it: the editor on a phone, and until Monaco arrives. -->
<script lang="ts">
  import { workspace } from '../state/workspace.svelte';
  import { taskClass } from '../task-colour';
  import { plainPosition } from './plain-position';
  import { marks } from './marks.svelte';

  const text = $derived(workspace.activeFile?.text ?? '');
  const lines = $derived(text.split('\n'));
  const width = $derived(
    lines.reduce((most, line) => Math.max(most, line.replaceAll('\t', '    ').length), 0),
  );
  const running = $derived(marks.running?.file === workspace.activePath ? marks.running : null);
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
  class="plain"
  bind:this={scroller}
  onscroll={() => (plainPosition.scrollTop = scroller.scrollTop)}
>
  <pre aria-hidden="true">{lines.map((_, index) => index + 1).join('\n')}</pre>
  <div class="sheet" style:min-width="{width + 2}ch">
    {#if running}<div
        class={['running', taskClass(running.id)]}
        style:--line={running.line - 1}
      ></div>{/if}
    <textarea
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
  .plain {
    position: absolute;
    inset: 0;
    display: flex;
    align-items: start;
    padding-top: 6px;
    overflow: auto;
    font: 1rem/1.46 var(--mono);
    font-variant-ligatures: none;
  }

  pre {
    min-width: min(4.9rem, 11vw);
    margin: 0;
    padding-right: 1rem;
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
</style>
