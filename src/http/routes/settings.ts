// GET /v1/settings: every setting with its meaning and default, from which a client can build a form.

import { z } from 'zod';
import { DEFAULT_SETTINGS } from '../../machine/default-settings.js';
import { settingsSchema } from '../../machine/settings.js';
import { type Api, json, listSchema, noQuery } from '../api.js';

const settingSchema = z
  .object({
    key: settingsSchema.keyof(),
    description: z.string(),
    default: z.union([z.number(), z.array(z.number()), z.string(), z.boolean(), z.null()]),
    choices: z
      .array(z.union([z.string(), z.boolean()]))
      .nullable()
      .describe('Null for a number or a list of numbers.'),
  })
  .meta({ id: 'Setting' });
export type SettingView = z.infer<typeof settingSchema>;

const items = settingsSchema.keyof().options.map((key): SettingView => {
  const field: z.ZodType = settingsSchema.shape[key];
  const flags = field instanceof z.ZodBoolean ? [false, true] : null;
  return {
    key,
    description: field.description!,
    default: DEFAULT_SETTINGS[key],
    choices: field instanceof z.ZodEnum ? field.options.map(String) : flags,
  };
});

const schema = {
  operationId: 'listSettings',
  tags: ['runs'],
  summary: "The machine's settings and their defaults",
  querystring: noQuery,
  response: { 200: json('All of them, in one page.', listSchema(settingSchema)) },
};

export function settingsRoute(api: Api): void {
  api.get('/v1/settings', { schema }, () => ({ items, next: null }));
}
