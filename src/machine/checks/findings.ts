/** How a mistake is reported. */
import { SIGNAL } from '../../abi';
import type { SourceLine } from '../../project';
import { LIMITS } from '../../limits';
import type { ContextId, Site } from '../engine';
import { FINDINGS, type FindingCode, type FindingKind } from './catalogue';
import type { Checks, Stack } from './checks';

export interface Finding extends FindingKind, SourceLine {
  readonly frozen: true;
  code: FindingCode;
  step: number;
  contextId: ContextId;
  context: string;
  message: string;
  /** The lines that led to it. */
  related: (SourceLine & { note: string })[];
}

export interface Details {
  /** The running context, and the line that it is at, unless these say otherwise. */
  context?: Stack;
  site?: Site;
  /** For a line that is no statement, such as a declaration. */
  at?: SourceLine;
  related?: [note: string, site: Site][];
  fix?: string;
}

/** Records a finding. An error ends the run, unless the user asked only to be warned. */
export function report(
  checks: Checks,
  code: FindingCode,
  message: string,
  details: Details = {},
): void {
  record(checks, code, message, details);
  if (FINDINGS[code].severity === 'error' && checks.mode === 'stop') {
    checks.engine.halt({ status: 'fault', message, signal: null });
  }
}

/** An error after which a real machine would not go on either. */
export function crash(
  checks: Checks,
  code: FindingCode,
  message: string,
  details: Details & { signal?: number } = {},
): never {
  record(checks, code, message, details);
  if (code === 'deadlock') checks.engine.halt({ status: 'deadlock', message, signal: null });
  return checks.engine.halt({ status: 'fault', message, signal: details.signal ?? SIGNAL.SEGV });
}

export const hasFinding = ({ state }: Checks, code: FindingCode): boolean =>
  state.findings.some((finding) => finding.code === code);

function record(checks: Checks, code: FindingCode, message: string, details: Details): void {
  const { engine } = checks;
  const { findings } = checks.state;
  const { context = checks.stacks.running, related = [] } = details;
  const site = details.site || engine.userSite || context.createdAt;
  const { file, line } = details.at ?? engine.source.line(site) ?? { file: '', line: 0 };
  // One mistake in a loop, or in a function that a thousand tasks run, is one finding.
  const isKnown = findings.some(
    (old) => old.code === code && old.file === file && old.line === line,
  );
  if (isKnown || (findings.length >= LIMITS.findings && FINDINGS[code].severity !== 'error'))
    return;

  findings.push({
    frozen: true,
    code,
    ...FINDINGS[code],
    ...(details.fix && { fix: details.fix }),
    step: engine.steps,
    contextId: context.id,
    context: context.name,
    file,
    line,
    message,
    related: related.flatMap(([note, site]) => {
      const at = engine.source.line(site);
      return at ? [{ ...at, note }] : [];
    }),
  });
  engine.observerIfNew()?.marked(FINDINGS[code].severity, context.id, engine.steps, code);
}
