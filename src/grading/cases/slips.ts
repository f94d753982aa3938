// A slip in reporting, such as one wrong column, shows in every case that looks at it. It costs only one of them.

import type { ComparedWork } from '../checks/check.js';
import { type Finding, isAbsence } from '../checks/finding.js';
import type { PagedWork } from '../model/version.js';
import type { CaseSpec } from './case-schema.js';

/** The field that is reported wrongly, or `cut-short` for output that lacks its end. */
export type Slip = Finding['about']['field'] | 'cut-short';

/** Whether the job's rows name the right pages as far as they go, so that its paging is not what is wrong. */
function pagesRightly({ trace, paging: { rows } }: PagedWork): boolean {
  return trace.every((line, index) => index < rows.kept && rows.hasPagesOf(index, line));
}

/** The field that a finding shows to be misreported. Null if the program may also have done the wrong thing. */
export function misreportedField({ about }: Finding, { jobs, memory }: ComparedWork): Slip | null {
  const { kind, part, field, jobIds, line } = about;
  const job = jobs.find((one) => one.job.jobId === jobIds[0]);
  const hasRightPaging = job !== undefined && line !== null && kind !== 'extra' && pagesRightly(job);
  switch (field) {
    case 'size':
    case 'fragmentation':
    case 'length':
      return field;
    case 'frames':
    case 'faults':
    case 'status':
      return hasRightPaging ? field : null;
    case 'ending':
      return hasRightPaging && job.trace.length === job.paging.rows.length ? field : null;
    case 'clean':
    case 'dirty':
      // A replacement that is counted as the wrong one of these makes both wrong.
      return hasRightPaging ? 'clean' : null;
    case 'frame':
      return kind === 'missing' && line !== null ? field : null;
    case 'ratio': {
      // A plausible figure that the trace rules out may be a true count of frames that were lost.
      const isPlausible = memory.snapshots.some((snapshot) => snapshot.line === line && snapshot.makesSense);
      const isMisprinted = kind !== 'wrong' || !isPlausible || memory.flaw === 'swapped' || memory.flaw === 'constant';
      return part === 'utilization' && isMisprinted ? field : null;
    }
    default:
      return null;
  }
}

/** Whether a finding is only about the lost end of a file: lines that are missing, or a last row that is half written. */
export function isLostEnd(finding: Finding, { submission }: ComparedWork): boolean {
  const { part, line } = finding.about;
  return isAbsence(finding) || (part === 'trace' && line === submission.trace.at(-1)?.line);
}

export interface CaseFindings {
  spec: CaseSpec;
  /** Each finding, and the slip that it is, if it is one. */
  findings: Map<Finding, Slip | null>;
}

/**
 * The findings that cost each case its points. Each slip is charged to the first case that nothing else fails, and
 * is left out of all the others. Visible cases come first, so that the student sees why, and practice agrees.
 * @param alreadyCharged Slips that a case pays for by its own rule.
 */
export function chargeSlipsOnce(cases: CaseFindings[], alreadyCharged: Slip[]): Map<CaseSpec, Finding[]> {
  const charged = new Set(alreadyCharged);
  const isUnseen = ({ spec }: CaseFindings): number => Number(spec.visibility !== 'visible');
  const paid = new Map<CaseSpec, Finding[]>();
  for (const { spec, findings } of cases.toSorted((a, b) => isUnseen(a) - isUnseen(b))) {
    const slips = [...findings.values()];
    // A case that fails for another reason too shows that reason, and leaves its slips for a later case to pay.
    const due = slips.includes(null) ? null : slips.find((slip) => !charged.has(slip!) && mayPay(spec, slip!));
    if (due) charged.add(due);
    paid.set(
      spec,
      [...findings.keys()].filter((finding) => findings.get(finding) === due),
    );
  }
  return paid;
}

/** Memory is judged through the trace, but a trace that lost its end is no fault of the memory manager. */
function mayPay({ topic, points }: CaseSpec, slip: Slip): boolean {
  return points > 0 && !(slip === 'cut-short' && topic === 'memory');
}
