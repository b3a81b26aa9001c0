/** From graded rows to what a teacher passes on: marks, sheets, reports and feedback. */
export { BYTE_ORDER_MARK, gradesCsv } from './csv';
export { feedbackFiles } from './feedback';
export { markClass, pointsOutOf, type Adjustment, type Mark, type MarkedClass } from './marks';
export { readOverrides } from './overrides';
export { gradescopeResults, jsonReport, junitReport } from './reports';
export { markedRoster, readRoster, type Roster } from './roster';
export * from './saved-class';
