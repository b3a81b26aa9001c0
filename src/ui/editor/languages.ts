/** The colours of each kind of file. Monaco brings C, but neither AT&T assembly nor Makefiles. */
import { fileKind, type FileKind } from '../../project/file-kinds';
import { monaco } from './monaco';

const LANGUAGES: Record<FileKind, string> = {
  c: 'c',
  header: 'c',
  'c++': 'cpp',
  assembly: 'assembly',
  makefile: 'makefile',
  data: 'plaintext',
};

export const languageOf = (path: string): string => LANGUAGES[fileKind(path)];

function define(id: string, tokenizer: monaco.languages.IMonarchLanguage['tokenizer']): void {
  monaco.languages.register({ id });
  monaco.languages.setLanguageConfiguration(id, { comments: { lineComment: '#' } });
  monaco.languages.setMonarchTokensProvider(id, { tokenizer });
}

define('assembly', {
  root: [
    [
      /^\s*#\s*(include|define|undef|if|ifn?def|elif|else|endif|error)\b/,
      'keyword.directive',
      '@operands',
    ],
    { include: '@comments' },
    [/[\w.$]+:/, 'label'],
    [/\.\w+/, 'keyword.directive', '@operands'],
    [/(lock|rep[a-z]*)\b/, 'keyword'],
    [/\w+/, 'keyword', '@operands'],
  ],
  operands: [
    [/^/, '', '@pop'],
    [/;/, '', '@pop'],
    { include: '@comments' },
    [/"(\\.|[^"\\])*"/, 'string'],
    [/%\w+/, 'register'],
    [/\$?-?(0x[\da-fA-F]+|\d+)\b/, 'number'],
    [/[\w.$]+/, ''],
  ],
  comments: [
    [/(#|\/\/).*/, 'comment'],
    [/\/\*/, 'comment', '@comment'],
  ],
  comment: [
    [/\*\//, 'comment', '@pop'],
    [/./, 'comment'],
  ],
});

define('makefile', {
  root: [
    [/#.*/, 'comment'],
    [/\$(\([\w.]+\)|\{[\w.]+\}|[@<^*?])/, 'keyword'],
    [/^[^\s:=#][^:=#]*:(?!=)/, 'label'],
  ],
});
