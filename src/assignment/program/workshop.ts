import type { Limits } from '../../input/limits.js';
import type { Sandbox } from '../../sandbox/isolation.js';
import type { Assignment } from '../assignment.js';
import type { Patience } from './patience.js';

/** What every step of checking one program works with. */
export interface Workshop {
  assignment: Assignment;
  sandbox: Sandbox;
  limits: Limits;
  patience: Patience;
}
