<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { builder } from '../state/builder.svelte';
  import { preferences } from '../state/preferences.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { markers, runDecorations } from './decorations';
  import { plainPosition } from './plain-position';
  import { marks } from './marks.svelte';
  import { models, pathOf } from './models';
  import { monaco } from './monaco';
  import './providers';

  /** In ems. Narrower than this, as beside a lesson, ordinary lines would be cut off. */
  const WRAPS_BELOW = 46;

  let container: HTMLElement;
  let width = $state(Infinity);
  let editor = $state.raw<monaco.editor.IStandaloneCodeEditor>();
  let model = $state.raw<monaco.editor.ITextModel>();
  const views = new WeakMap<monaco.editor.ITextModel, monaco.editor.ICodeEditorViewState | null>();
  let runMarks: monaco.editor.IEditorDecorationsCollection;

  const inThisFile = ({ file }: { file: string }): boolean => file === workspace.activePath;
  const toggleBreakpoint = (line: number | undefined): void =>
    void (model && line && workspace.toggleBreakpoint({ file: pathOf(model), line }));
  /** Escape closes whichever of these is open before it leaves the editor. */
  const CLOSED_BY_ESCAPE = [
    'suggestWidgetVisible',
    'findWidgetVisible',
    'parameterHintsVisible',
    'referenceSearchVisible',
    'markersNavigationVisible',
    'messageVisible',
    'codeActionMenuVisible',
    'editorHasMultipleSelections',
    'inSnippetMode',
  ];

  onMount(() => {
    const created = monaco.editor.create(container, {
      model: null,
      ariaLabel: 'Source code. Press Escape to leave the editor.',
      automaticLayout: true,
      editContext: false,
      fixedOverflowWidgets: true,
      fontFamily: getComputedStyle(container).getPropertyValue('--mono'),
      glyphMargin: true,
      lineHeight: 1.46,
      renderFinalNewline: 'on',
      lineNumbersMinChars: 3,
      lineDecorationsWidth: 18,
      minimap: { enabled: false },
      overviewRulerBorder: false,
      padding: { top: 6, bottom: 6 },
      renderLineHighlightOnlyWhenFocus: true,
      scrollBeyondLastLine: false,
      scrollbar: { verticalScrollbarSize: 9, horizontalScrollbarSize: 9, useShadows: false },
      acceptSuggestionOnEnter: 'smart',
      wordBasedSuggestions: 'off',
      wrappingIndent: 'indent',
    });
    // The preview in a list of references is an editor too, and may show a locked file.
    const previews = monaco.editor.onDidCreateEditor((preview) =>
      preview.onDidChangeModel(({ newModelUrl: uri }) =>
        preview.updateOptions({ readOnly: !uri || !workspace.canEdit(pathOf({ uri })) }),
      ),
    );
    runMarks = created.createDecorationsCollection();
    created.onMouseDown(({ target }) => {
      if (target.type === monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN)
        toggleBreakpoint(target.position.lineNumber);
    });
    created.addAction({
      id: 'breakpoint',
      label: 'Set or Clear a Breakpoint',
      contextMenuGroupId: 'navigation',
      keybindings: [monaco.KeyMod.CtrlCmd | monaco.KeyCode.KeyB],
      run: () => toggleBreakpoint(created.getPosition()?.lineNumber),
    });
    const leave = (): void => document.querySelector<HTMLElement>('#editor-exit')?.focus();
    created.addCommand(
      monaco.KeyCode.Escape,
      leave,
      [
        'editorTextFocus',
        '!inReferenceSearchEditor',
        ...CLOSED_BY_ESCAPE.map((key) => `!${key}`),
      ].join(' && '),
    );
    void document.fonts.ready.then(() => monaco.editor.remeasureFonts());
    editor = created;
    return () => {
      previews.dispose();
      created.dispose();
      models.clear();
    };
  });

  $effect(() => {
    const fontSize = preferences.isPresenting ? 19 : 13;
    editor?.updateOptions({
      readOnly: workspace.isReadOnly,
      fontSize,
      wordWrap: width < WRAPS_BELOW * fontSize ? 'on' : 'off',
      theme: preferences.isDark ? 'dark' : 'light',
    });
  });

  $effect(() => {
    if (!editor || !workspace.activeFile) return;
    const isFirst = !untrack(() => model);
    models.sync([...workspace.project.files, ...workspace.libraryFiles], workspace.generation);
    models.showBreakpoints(workspace.project.breakpoints);
    const [left, shown] = [editor.getModel(), models.open(workspace.activeFile)];
    if (shown !== left) {
      if (left) views.set(left, editor.saveViewState());
      editor.setModel(shown);
      editor.restoreViewState(views.get(shown) ?? null);
    }
    model = shown;
    if (!isFirst) return;
    editor.setScrollTop(plainPosition.scrollTop);
    if (!plainPosition.selection) return;
    const [start, end] = plainPosition.selection.map((offset) => shown.getPositionAt(offset));
    editor.setSelection(monaco.Range.fromPositions(start!, end));
    editor.focus();
  });

  $effect(() => {
    if (model)
      runMarks.set(
        runDecorations(
          model,
          marks.running && inThisFile(marks.running) ? marks.running : null,
          marks.waiting.filter(inThisFile),
          marks.saved.filter(inThisFile),
        ),
      );
  });

  $effect(() => {
    if (model)
      monaco.editor.setModelMarkers(
        model,
        'playground',
        markers(model, builder.diagnostics.filter(inThisFile), marks.findings.filter(inThisFile)),
      );
  });

  $effect(() => {
    const { revealed } = workspace;
    void preferences.isPresenting; // Another type size moves the line out of sight.
    if (!editor || !revealed || !untrack(() => inThisFile(revealed))) return;
    editor.revealLineInCenterIfOutsideViewport(revealed.line, monaco.editor.ScrollType.Immediate);
    if (!revealed.takesFocus) return;
    editor.setPosition({ lineNumber: revealed.line, column: revealed.column ?? 1 });
    editor.focus();
  });
</script>

<div class="monaco" bind:this={container} bind:clientWidth={width}></div>
<span id="editor-exit" class="visually-hidden" tabindex="-1">End of the editor</span>

<style>
  .monaco {
    position: absolute;
    inset: 0;
  }

  .monaco :global {
    .monaco-editor {
      outline: 0;
      font-family: var(--sans);
    }

    .has-failed {
      --task: var(--error);
    }

    .running-line {
      background: var(--task-soft);
    }

    .running-arrow::before {
      content: '';
      position: absolute;
      inset: 22% 25% 22% 30%;
      background: var(--task);
      clip-path: polygon(0 0, 100% 50%, 0 100%);
    }

    .breakpoint::before {
      content: '';
      width: 0.8em;
      height: 0.8em;
      border-radius: 50%;
      background: #e0313f;
    }

    .glyph-margin-widgets,
    .glyph-margin {
      cursor: pointer;
    }

    .line-label {
      border-radius: 0.6em;
      background: var(--task-soft);
      color: var(--ink) !important;
      box-shadow: inset 0 0 0 1px var(--task);
    }

    .line-label.is-saved {
      outline: 1px dashed var(--task);
      outline-offset: -1px;
      background: var(--surface);
      box-shadow: none;
    }

    .line-label.is-running {
      background: var(--surface);
      box-shadow: inset 0 0 0 2px var(--task);
    }
  }
</style>
