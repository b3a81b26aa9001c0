/** What the editor knows about C. It comes from Clang, and needs no DOM. */

export type { Completion, Signature } from './completion';
export type { Description, OutlineEntry } from './describe';
export type { EntityKind } from './entity';
export type { Fix } from './fixes';
export { applyEdits, type Position, type Span, type TextEdit } from './positions';
export type { Refusal } from './rename';
export { LanguageService } from './service';
export { formatStyle } from './style';
