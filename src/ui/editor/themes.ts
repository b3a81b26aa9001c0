/** Monaco's colours, light and dark. */
import * as monaco from 'monaco-editor/editor';

const TOKENS = {
  '': ['1a1f2b', 'e6e9f0'],
  comment: ['566072', 'a0aabd'],
  keyword: ['6f2dbd', 'cfa8ff'],
  'keyword.directive': ['a3262f', 'ff9aa0'],
  string: ['0b6135', '8fe0b0'],
  number: ['874a00', 'f5c261'],
  'number.hex': ['874a00', 'f5c261'],
  register: ['0b5aa5', '8cc4ff'],
  label: ['0b6135', '8fe0b0'],
  annotation: ['566072', 'a0aabd'],
};

/** As in styles/tokens.css. Monaco computes with its colours, so it cannot take CSS variables. */
const SURFACE = ['#ffffff', '#171b24'];
const RAISED = ['#ffffff', '#1e232e'];
const SUNKEN = ['#f4f5f8', '#1e232e'];
const LINE = ['#c5cad5', '#434c60'];
const INK = ['#1a1f2b', '#e6e9f0'];
const MUTED = ['#535c6e', '#a7b0c2'];
const ACCENT = ['#2453d6', '#8fb0ff'];
const CHOSEN = ['#e7edfd', '#2a3860'];
const MATCH = ['#ffe29a', '#5a4410'];

const all = (colours: string[], parts: string): Record<string, string[]> =>
  Object.fromEntries(parts.split(/\s+/).map((part) => [part, colours]));

const COLOURS = {
  ...all(
    SURFACE,
    'editor.background input.background peekViewEditor.background editorMarkerNavigation.background',
  ),
  ...all(RAISED, 'editorWidget.background menu.background'),
  ...all(
    SUNKEN,
    'peekViewTitle.background peekViewResult.background editorHoverWidget.statusBarBackground',
  ),
  ...all(
    LINE,
    'widget.border editorWidget.border editorHoverWidget.border editorSuggestWidget.border menu.border menu.separatorBackground input.border pickerGroup.border',
  ),
  ...all(
    INK,
    `foreground editorWidget.foreground menu.foreground menu.selectionForeground input.foreground
    list.activeSelectionForeground list.activeSelectionIconForeground peekViewResult.selectionForeground
    peekViewResult.lineForeground badge.foreground`,
  ),
  ...all(
    MUTED,
    'descriptionForeground input.placeholderForeground peekViewTitleDescription.foreground',
  ),
  ...all(
    ACCENT,
    `focusBorder textLink.foreground peekView.border pickerGroup.foreground
    list.highlightForeground list.focusHighlightForeground`,
  ),
  ...all(
    CHOSEN,
    `menu.selectionBackground list.activeSelectionBackground list.hoverBackground
    peekViewResult.selectionBackground badge.background`,
  ),
  ...all(MATCH, 'peekViewResult.matchHighlightBackground peekViewEditor.matchHighlightBackground'),
  'editor.rangeHighlightBackground': ['#2453d614', '#8fb0ff1a'],
  'editorLineNumber.foreground': ['#667085', '#8d97ab'],
  'editorLineNumber.activeForeground': INK,
  'editorIndentGuide.background1': ['#eceef2', '#252b38'],
  // Colour means a task here. Monaco ignores the option that turns coloured brackets off.
  'editorBracketHighlight.foreground1': INK,
  'editorBracketHighlight.foreground2': INK,
  'editorBracketHighlight.foreground3': INK,
};

(['light', 'dark'] as const).forEach((name, index) =>
  monaco.editor.defineTheme(name, {
    base: name === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(TOKENS).map(([token, colours]) => ({
      token,
      foreground: colours[index],
    })),
    colors: Object.fromEntries(
      Object.entries(COLOURS).map(([part, colours]) => [part, colours[index]!]),
    ),
  }),
);
