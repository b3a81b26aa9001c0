/** What the editor knows about C. It comes from Clang, and needs no DOM. */

export type { Completion } from './completion';
export type { Description, OutlineEntry } from './describe';
export type { EntityKind } from './entity';
export { applyEdits, type Position, type Span, type TextEdit } from './positions';
export { LanguageService } from './service';
export { formatStyle } from './style';
