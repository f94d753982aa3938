// What route files share: the typed Fastify instance, and the pieces of schemas that many routes have.

import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';

export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

/** The most items in one page of a list. */
const MAX_PAGE = 10_000;

export const idParams = z.object({ id: z.string() });
export const noQuery = z.strictObject({});
export const binary = z.string().meta({ format: 'binary' });
export const timestamp = z.string().meta({ format: 'date-time' });
export const idempotencyKeyField = z.string().min(1).max(255).optional();

export function iso(time: number): string;
export function iso(time: number | null): string | null;
export function iso(time: number | null): string | null {
  return time === null ? null : new Date(time).toISOString();
}

/** @param suffixes What follows a resource's own path, by the name of each link. */
export function linksOf<Name extends string>(suffixes: Record<Name, string>, self: string): Record<Name, string> {
  const links = Object.entries<string>(suffixes).map(([name, suffix]) => [name, self + suffix]);
  return Object.fromEntries(links) as Record<Name, string>;
}

export function linksSchema<Name extends string>(
  suffixes: Record<Name, string>,
): z.ZodObject<Record<Name, z.ZodString>> {
  const fields = Object.keys(suffixes).map((name) => [name, z.string()]);
  return z.object(Object.fromEntries(fields) as Record<Name, z.ZodString>);
}

/** A whole number in a query. Unlike plain coercion, it does not take an empty value for 0. */
export function queryInt(min: number, max = Number.MAX_SAFE_INTEGER): z.ZodType<number> {
  const toNumber = (value: unknown): unknown =>
    typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value;
  return z.preprocess(toNumber, z.int().min(min).max(max));
}

export interface PagingFields {
  limit: z.ZodDefault<z.ZodType<number>>;
  cursor: z.ZodOptional<z.ZodType<number>>;
}

export function pagingFields(defaultLimit: number, maxLimit = MAX_PAGE): PagingFields {
  const cursor = z.string().regex(/^\d{1,15}$/, 'must be the "next" of an earlier page');
  return {
    limit: queryInt(1, maxLimit).default(defaultLimit).describe('The most items in this page.'),
    cursor: cursor.transform(Number).optional().describe('The `next` of the page before.'),
  };
}

export interface List<Item> {
  items: Item[];
  next: string | null;
}

export function listSchema<Item>(item: z.ZodType<Item>): z.ZodType<List<Item>> {
  return z.object({
    items: z.array(item),
    next: z.string().nullable().describe('The cursor of the next page, if there is one.'),
  });
}

/** A page from records read with a limit one higher, whose keys are their cursors. */
export function listOf<Record extends { key: number }, Item>(
  records: Record[],
  limit: number,
  toItem: (record: Record) => Item,
): List<Item> {
  return {
    items: records.slice(0, limit).map(toItem),
    next: records.length > limit ? String(records[limit - 1]!.key) : null,
  };
}

export interface Documented {
  description: string;
  content: Record<string, { schema: z.ZodType }>;
}

/** A response in one or more media types. */
export function answers(description: string, schemas: Record<string, z.ZodType>): Documented {
  return {
    description,
    content: Object.fromEntries(Object.entries(schemas).map(([type, schema]) => [type, { schema }])),
  };
}

export function json(description: string, schema: z.ZodType): Documented {
  return answers(description, { 'application/json': schema });
}
