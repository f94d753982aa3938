// The policies, by name.

import { Clock } from './clock.js';
import { Fifo } from './fifo.js';
import { Lru } from './lru.js';
import { Mru } from './mru.js';
import { Nru } from './nru.js';
import { Opt } from './opt.js';
import type { PolicyClass } from './policy.js';
import type { PolicyName } from './policy-names.js';
import { Random } from './random.js';

export const POLICIES: Record<PolicyName, PolicyClass> = {
  nru: Nru,
  fifo: Fifo,
  lru: Lru,
  mru: Mru,
  clock: Clock,
  opt: Opt,
  random: Random,
};
