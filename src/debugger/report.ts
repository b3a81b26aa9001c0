/** A run's report, with what only the program's own data can tell. */
import { reportedFinding, type Machine, type RunReport } from '../machine';
import { neverResumed, surveyOf } from './queues';

/** What `run --json` prints. */
export interface FullReport extends RunReport {
  contexts: (RunReport['contexts'][number] & { label: string })[];
  /** As they stand when the run ends. The contexts are labels, from the front. */
  queues: { name: string; contexts: string[] }[];
}

export function withNotes(machine: Machine, report: RunReport): RunReport {
  const note = neverResumed(machine);
  return note ? { ...report, findings: [...report.findings, reportedFinding(note)] } : report;
}

export function fullReport(machine: Machine, report: RunReport): FullReport {
  const survey = surveyOf(machine);
  const ids = [...machine.contexts.state.all.keys()];
  return {
    ...withNotes(machine, report),
    contexts: report.contexts.map((each, index) => ({
      ...each,
      label: survey.labelOf(ids[index]!),
    })),
    queues: survey.queues.map(({ name, entries }) => ({
      name,
      contexts: entries.flatMap(({ record }) => (record ? survey.search.labelOf(record) : [])),
    })),
  };
}
