export { History, finish, type Work } from './history';
export { DEFAULT_MOVE_OPTIONS, move, type Move, type MoveOptions } from './moves';
export { labelOf } from './queues';
export { fullReport, withNotes, type FullReport } from './report';
export { ScheduleSearch, firstFault, type Outcome } from './schedules';
export { traceEvents } from './trace';
export * from './variables/look-up';
export * from './variables/tree';
export type { AssemblyView, WordView } from './views/assembly';
export type { ConsoleLine } from './views/console';
export { memoryView, type MemoryView, type RegionView } from './views/memory';
export { labelLanes, momentView, type Moment } from './views/moment';
export type { DeadlockView } from './views/queues';
export type { CardView, ContextView, Group, RowView, ThreadView } from './views/scheduler';
export type { StackPointerView } from './views/stack-pointers';
export type { StackView } from './views/stacks';
export { switchView, type RegisterSet, type SwitchView } from './views/switch';
export { timelineView, type TimelineView, type TimelineWindow } from './views/timeline';
export { CLIENT_STATES, type ClientState, type ClientView } from './views/clients';
export {
  networkView,
  type ConnectionView,
  type ListenerView,
  type NetworkView,
} from './views/network';
