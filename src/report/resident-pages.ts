// The resident entries of a page table, as plain data.

import { z } from 'zod';
import type { PageTable } from '../machine/page-table.js';

export const residentPageSchema = z
  .object({ page: z.int(), frame: z.int(), referenced: z.boolean(), modified: z.boolean() })
  .meta({ id: 'ResidentPage' });
export type ResidentPage = z.infer<typeof residentPageSchema>;

/** In ascending page order. */
export function residentPagesOf(pageTable: PageTable): ResidentPage[] {
  return pageTable.residentPages
    .toSorted((a, b) => a - b)
    .map((page) => ({
      page,
      frame: pageTable.frameOf(page),
      referenced: pageTable.isReferenced(page),
      modified: pageTable.isModified(page),
    }));
}
