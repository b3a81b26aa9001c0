/** The run's marks and the compiler's diagnostics, in Monaco's terms. */
import type { Diagnostic } from '../../compiler';
import { listOf } from '../../format';
import type { Finding } from '../../machine';
import { taskClass } from '../task-colour';
import type { LineMark } from './marks.svelte';
import { monaco } from './monaco';

type Model = monaco.editor.ITextModel;
type Decoration = monaco.editor.IModelDeltaDecoration;

const MAX_NAMES_ON_A_LINE = 4;
const SEVERITIES = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  note: monaco.MarkerSeverity.Info,
};

const clamp = (model: Model, line: number): number =>
  Math.max(1, Math.min(line, model.getLineCount()));

function label(model: Model, at: number, text: string, classes: string): Decoration[] {
  const line = clamp(model, at);
  // Before any comment, which could push it out of sight.
  const column = model.getLineContent(line).replace(/(?<=[;{)])\s*\/[/*][^"]*$/, '').length + 1;
  const range = new monaco.Range(line, column, line, column);
  const after = (content: string, inlineClassName: string): Decoration => ({
    range,
    options: {
      showIfCollapsed: true,
      after: { content, inlineClassName, cursorStops: monaco.editor.InjectedTextCursorStops.None },
    },
  });
  return [
    after(' ', ''),
    after(`\u00a0${text.replace(/\s/g, '\u00a0')}\u00a0`, `line-label ${classes}`),
  ];
}

export function runDecorations(
  model: Model,
  running: (LineMark & { hasFailed: boolean }) | null,
  waiting: LineMark[],
  saved: LineMark[],
): Decoration[] {
  const decorations: Decoration[] = [];
  if (running) {
    const line = clamp(model, running.line);
    const colour = `${taskClass(running.id)}${running.hasFailed ? ' has-failed' : ''}`;
    decorations.push(
      {
        range: new monaco.Range(line, 1, line, 1),
        options: {
          isWholeLine: true,
          className: `running-line ${colour}`,
          firstLineDecorationClassName: `running-arrow ${colour}`,
        },
      },
      ...label(model, line, running.name, `is-running ${colour}`),
    );
  }
  for (const line of new Set(waiting.map((mark) => mark.line))) {
    const here = waiting.filter((mark) => mark.line === line);
    const named = here.length > MAX_NAMES_ON_A_LINE ? here.slice(0, MAX_NAMES_ON_A_LINE - 1) : here;
    for (const { id, name } of named) decorations.push(...label(model, line, name, taskClass(id)));
    if (named !== here)
      decorations.push(...label(model, line, `+${here.length - named.length}`, 'task-main'));
  }
  for (const line of new Set(saved.map((mark) => mark.line))) {
    const here = saved.filter((mark) => mark.line === line);
    const names = listOf(
      here.map(({ name }) => name),
      1,
    );
    decorations.push(
      ...label(model, line, `saved in ${names}`, `is-saved ${taskClass(here[0]!.id)}`),
    );
  }
  return decorations;
}

export const breakpointDecorations = (lines: number[]): Decoration[] =>
  lines.map((line) => ({
    range: new monaco.Range(line, 1, line, 1),
    options: {
      glyphMarginClassName: 'breakpoint',
      stickiness: monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
    },
  }));

export function markers(
  model: Model,
  diagnostics: Diagnostic[],
  findings: Finding[],
): monaco.editor.IMarkerData[] {
  const span = (line: number, startColumn: number, endColumn: number): monaco.IRange => ({
    startLineNumber: line,
    endLineNumber: line,
    startColumn,
    endColumn,
  });
  return [
    ...diagnostics.map(({ severity, message, line, column, endColumn }) => {
      const lineNumber = clamp(model, line);
      const wordEnd = model.getWordAtPosition({ lineNumber, column })?.endColumn ?? 0;
      return {
        severity: SEVERITIES[severity],
        message,
        ...span(lineNumber, column, endColumn ?? Math.max(wordEnd, column + 1)),
      };
    }),
    ...findings.map(({ severity, message, fix, code, line }) => {
      const at = clamp(model, line);
      return {
        severity: SEVERITIES[severity],
        message: `${message}\n${fix}`,
        code,
        ...span(at, model.getLineFirstNonWhitespaceColumn(at), model.getLineMaxColumn(at)),
      };
    }),
  ];
}
