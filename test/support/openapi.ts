import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { root } from './course-data.js';

const document = parse(readFileSync(join(root, 'openapi.yaml'), 'utf8'));
const ajv = new Ajv2020({ strict: false, validateFormats: false });
const validators = new Map();

/** The committed openapi.yaml has this route, status and media type, and a JSON body fits its schema. */
export function expectConformance(response) {
  const { method, path } = response.req;
  const operation = Object.keys(document.paths)
    .filter((template) => new RegExp(`^${template.replace(/{\w+}/g, '[^/?]+')}(\\?|$)`).test(path))
    .map((template) => document.paths[template][method.toLowerCase()])
    .find((found) => found !== undefined);
  const documented = operation?.responses[response.status];
  expect(documented, `${method} ${path} answered ${response.status}: ${response.text}`).toBeDefined();
  if (response.status === 204) return;

  expect(Object.keys(documented.content)).toContain(response.type);
  if (!response.type.endsWith('json')) return;
  const { schema } = documented.content[response.type];
  if (!validators.has(schema)) validators.set(schema, ajv.compile({ ...schema, components: document.components }));
  const validate = validators.get(schema);
  expect(validate(response.body) ? null : validate.errors).toBeNull();
}
