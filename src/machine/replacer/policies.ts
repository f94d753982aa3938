// The policies, by the names that the `policy` setting takes.

import { Clock } from './clock.js';
import { Fifo } from './fifo.js';
import { Lru } from './lru.js';
import { Mru } from './mru.js';
import { Nru } from './nru.js';
import { Opt } from './opt.js';
import type { PolicyClass } from './policy.js';
import { Random } from './random.js';

export const POLICY_NAMES = ['nru', 'fifo', 'lru', 'mru', 'clock', 'opt', 'random'] as const;
export type PolicyName = (typeof POLICY_NAMES)[number];

export const POLICIES: Record<PolicyName, PolicyClass> = {
  nru: Nru,
  fifo: Fifo,
  lru: Lru,
  mru: Mru,
  clock: Clock,
  opt: Opt,
  random: Random,
};
