/** Monaco with only the features that a C playground uses, and our two themes. */
import * as monaco from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/caretOperations/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codeEditor/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/contextmenu/register';
import 'monaco-editor/features/cursorUndo/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/gotoError/register';
import 'monaco-editor/features/gotoLine/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/iPadShowKeyboard/register';
import 'monaco-editor/features/indentation/register';
import 'monaco-editor/features/lineSelection/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/multicursor/register';
import 'monaco-editor/features/readOnlyMessage/register';
import 'monaco-editor/features/snippet/register';
import 'monaco-editor/features/toggleTabFocusMode/register';
import 'monaco-editor/features/tokenization/register';
import 'monaco-editor/features/wordHighlighter/register';
import 'monaco-editor/features/wordOperations/register';
// The suggest feature's own entry leaves out the list of completions.
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import 'monaco-editor/languages/definitions/cpp/register';

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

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

const COLOURS = {
  'editor.background': ['#ffffff', '#171b24'],
  'editorLineNumber.foreground': ['#667085', '#8d97ab'],
  'editorLineNumber.activeForeground': ['#1a1f2b', '#e6e9f0'],
  'editorIndentGuide.background1': ['#eceef2', '#252b38'],
  // Colour means a task here. Monaco ignores the option that turns coloured brackets off.
  'editorBracketHighlight.foreground1': ['#1a1f2b', '#e6e9f0'],
  'editorBracketHighlight.foreground2': ['#1a1f2b', '#e6e9f0'],
  'editorBracketHighlight.foreground3': ['#1a1f2b', '#e6e9f0'],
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

export { monaco };
