/** What appears while typing: completions, and the parameters of the call that is being written. */
import type { Completion } from '../../../language';
import { parametersIn } from '../../../language/parameters';
import { monaco } from '../monaco';
import { askIfReady, loadManual, positionIn, rangeOf } from './clang';

const { CompletionItemKind: Kind, CompletionTriggerKind } = monaco.languages;
const KINDS: Record<Completion['kind'], monaco.languages.CompletionItemKind> = {
  function: Kind.Function,
  variable: Kind.Variable,
  member: Kind.Field,
  typedef: Kind.Struct,
  macro: Kind.Constant,
  constant: Kind.EnumMember,
  keyword: Kind.Keyword,
};

monaco.languages.registerCompletionItemProvider('c', {
  triggerCharacters: ['.', '>'],
  async provideCompletionItems(model, position, { triggerKind }, cancellation) {
    const { startColumn, endColumn } = model.getWordUntilPosition(position);
    const { lineNumber } = position;
    const range = new monaco.Range(lineNumber, startColumn, lineNumber, endColumn);
    const before = model.getLineContent(lineNumber).slice(0, startColumn - 1);
    const isMember = /((?<!\.)\.|(?<!-)->)\s*$/.test(before);
    const isPreprocessor = /^\s*#\s*(include.*)?$/.test(before);
    if (isPreprocessor || (triggerKind === CompletionTriggerKind.TriggerCharacter && !isMember))
      return { suggestions: [] };

    const [known, { MANUAL_CALLS }] = await Promise.all([
      askIfReady('complete', cancellation, positionIn(model, position)),
      loadManual(),
    ]);
    const suggestions = (known ?? []).map(
      ({ name, kind, detail, isInProject, correction }): monaco.languages.CompletionItem => {
        const call = kind === 'function' ? MANUAL_CALLS.get(name) : undefined;
        return {
          label: name,
          insertText: name,
          kind: KINDS[kind],
          detail: call?.signature ?? detail,
          documentation: call?.summary,
          // Among names that match equally well, the user's own come first.
          sortText: `${isInProject ? Number(kind !== 'variable') : 2} ${name}`,
          additionalTextEdits: correction && [
            { range: rangeOf(correction), text: correction.text },
          ],
          range,
        };
      },
    );
    // The manual's calls are offered before their header is included, and before Clang has arrived.
    if (!isMember && known?.length !== 0) {
      const offered = new Set(known?.map(({ name }) => name));
      for (const { name, signature, summary } of MANUAL_CALLS.values()) {
        if (offered.has(name)) continue;
        const about = { detail: signature, documentation: summary, sortText: `3 ${name}` };
        suggestions.push({ label: name, insertText: name, kind: Kind.Function, range, ...about });
      }
    }
    return { suggestions };
  },
});

monaco.languages.registerSignatureHelpProvider('c', {
  signatureHelpTriggerCharacters: ['(', ','],
  signatureHelpRetriggerCharacters: [')'],
  async provideSignatureHelp(model, position, cancellation) {
    const signature = await askIfReady('signature', cancellation, positionIn(model, position));
    if (!signature) return null;
    // The system's headers do not name their parameters, and the manual does.
    const name = /(\w+)\(/.exec(signature.label)?.[1] ?? '';
    const call = signature.isInProject ? undefined : (await loadManual()).MANUAL_CALLS.get(name);
    const label = call?.signature ?? signature.label;
    const parameters = call ? parametersIn(label, name) : signature.parameters;
    const signatures = [
      { label, documentation: call?.summary, parameters: parameters.map((label) => ({ label })) },
    ];
    const { active } = signature;
    return { value: { signatures, activeSignature: 0, activeParameter: active }, dispose() {} };
  },
});
