// A user's settings, and the rules that tie settings together.

import { z } from 'zod';
import { DEFAULT_SETTINGS } from './default-settings.js';
import { POLICY_NAMES } from './replacer/policy-names.js';
import { policyNameSchema, type Settings, settingsSchema } from './settings.js';

/** Textbooks write LRU and FIFO. */
export const anyCasePolicySchema = z.string().toLowerCase().pipe(policyNameSchema).meta({ enum: POLICY_NAMES });

/** The settings that a user gives: any subset. */
export const configSchema = settingsSchema
  .extend({ policy: anyCasePolicySchema.describe(settingsSchema.shape.policy.description!) })
  .partial()
  .meta({ id: 'Config', default: DEFAULT_SETTINGS });
export type Config = z.infer<typeof configSchema>;

/** Lays a config over `base`, with an issue for each key that is unknown or impossible. */
export const effectiveSettingsSchema = (base: Settings): z.ZodType<Settings> =>
  configSchema.transform((config, context): Settings => {
    const given: Config = Object.fromEntries(Object.entries(config).filter(([, value]) => value !== undefined));
    // One subqueue admits only one list of turns, so nobody need spell it out.
    const turns = given.quanta?.length === 1 ? [] : base.turns;
    const settings = { ...base, turns, ...given };

    if (settings.turns.length !== settings.quanta.length - 1) {
      const message = `must list one number fewer than quanta: ${settings.quanta.length - 1}, not ${settings.turns.length}`;
      context.addIssue({ code: 'custom', path: ['turns'], message });
    }
    if (settings.usedUpBelow > settings.frames) {
      context.addIssue({
        code: 'custom',
        path: ['usedUpBelow'],
        message: `must be at most frames (${settings.frames})`,
      });
    }
    return settings;
  });
