// Feedback as data. The grader makes blocks; plain text, HTML and the page each render them.

import { z } from 'zod';
import { printable } from '../../input/problems.js';

const textBlockSchema = z
  .object({
    kind: z.literal('text'),
    text: z.string().describe('One line: a sentence, or the title of its children.'),
    get children() {
      return z.array(blockSchema).optional();
    },
  })
  .meta({ id: 'FeedbackText' });

const codeBlockSchema = z.object({
  kind: z.literal('code'),
  text: z.string().describe('Lines to show as they are, such as an input or an error message.'),
});

const tableBlockSchema = z.object({
  kind: z.literal('table'),
  headings: z.array(z.string()),
  rows: z.array(z.array(z.string())),
});

const tracesBlockSchema = z
  .object({
    kind: z.literal('traces'),
    rows: z.array(z.object({ expected: z.string(), written: z.string(), isFirstWrong: z.boolean() })),
  })
  .describe("Some rows of the right trace, beside the student's.");

const timelineBlockSchema = z
  .object({
    kind: z.literal('timeline'),
    end: z.int().describe('It covers the time from 0 to this.'),
    columnTime: z.int().describe('The time that one column covers. The last may be shorter.'),
    decidedAt: z.int().describe('The time of the step that decides the order of ending.'),
    lanes: z.array(
      z.object({
        jobId: z.int(),
        subqueue: z.string().describe('A digit for each column: from 1, or 0 while the job is not in memory.'),
        running: z.string().describe('A digit for each column: the ninths of it spent on the CPU, rounded up.'),
        blocked: z.string().describe('The same, for the time spent blocked.'),
      }),
    ),
  })
  .describe('Who runs when under a right scheduler. Plain text leaves it out.');

const blockSchema = z
  .union([textBlockSchema, codeBlockSchema, tableBlockSchema, tracesBlockSchema, timelineBlockSchema])
  .meta({ id: 'FeedbackBlock' });

export const blocksSchema = z.array(blockSchema);

export type Block = z.infer<typeof blockSchema>;
export type TextBlock = z.infer<typeof textBlockSchema>;
export type TimelineBlock = z.infer<typeof timelineBlockSchema>;
export type TracesBlock = z.infer<typeof tracesBlockSchema>;

/** This and `codeBlock` make control characters visible, so either may be given a student's own text. */
export function textBlock(text: string, children: Block[] = []): TextBlock {
  return { kind: 'text', text: printable(text), ...(children.length > 0 && { children }) };
}

export function codeBlock(text: string): Block {
  return { kind: 'code', text: text.trimEnd().split(/\r?\n/).map(printable).join('\n') };
}

export function tableBlock(headings: string[], rows: (string | number)[][]): Block {
  return { kind: 'table', headings, rows: rows.map((row) => row.map(String)) };
}

export const textBlocks = (lines: string[]): Block[] => lines.map((line) => textBlock(line));

/** A title over some blocks, or nothing if there are none. */
export function section(title: string, children: Block[]): TextBlock[] {
  return children.length === 0 ? [] : [textBlock(title, children)];
}
