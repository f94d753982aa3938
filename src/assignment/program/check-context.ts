import type { Limits } from '../../input/limits.js';
import type { Sandbox } from '../../sandbox/isolation.js';
import type { Assignment } from '../assignment.js';
import type { TimeLimits } from './time-limits.js';

/** What every step of checking one program works with. */
export interface CheckContext {
  assignment: Assignment;
  sandbox: Sandbox;
  limits: Limits;
  timeLimits: TimeLimits;
}
