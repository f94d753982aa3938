// Renders blocks of feedback as plain text.

import { table } from '../../report/columns.js';
import type { Block, TracesBlock } from './blocks.js';

const indented = (text: string): string => text.replace(/^(?=.)/gm, '  ');

function tracesText({ rows }: TracesBlock): string {
  const pairs = [
    { left: '  Expected trace', right: 'Your trace' },
    ...rows.map((row) => ({ left: `${row.isFirstWrong ? '>' : ' '} ${row.expected}`, right: row.written })),
  ];
  const width = Math.max(...pairs.map(({ left }) => left.length));
  return pairs.map(({ left, right }) => `${left.padEnd(width)}   ${right}`).join('\n');
}

export function blockText(block: Block): string {
  switch (block.kind) {
    case 'text':
      return block.children === undefined ? block.text : `${block.text}\n${indented(blocksText(block.children))}`;
    case 'code':
      return block.text;
    case 'table':
      return table(block.headings, block.rows).trimEnd();
    case 'traces':
      return tracesText(block);
    case 'timeline':
      return '';
  }
}

/** One under another, with no newline at the end. */
export function blocksText(blocks: readonly Block[]): string {
  return blocks
    .map(blockText)
    .filter((text) => text !== '')
    .join('\n');
}

/** With a blank line between them, and a newline at the end. */
export function sectionsText(sections: readonly Block[]): string {
  return sections.map((block) => `${blockText(block)}\n`).join('\n');
}

/** The two fields in which a grade publishes the same feedback. */
export function feedbackFields(details: Block[]): { feedback: string; details: Block[] } {
  return { feedback: blocksText(details), details };
}
