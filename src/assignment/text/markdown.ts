// The few forms of Markdown that the project text is written in.

/** For words that an instructor typed, so that none of their signs is taken for markup. */
export const escaped = (text: string): string => text.replace(/[\\`*_[\]<>|&~#]/g, '\\$&').replace(/\s+/g, ' ');

/** Inline code, fenced by more backticks than the text has in a row. */
export function code(text: string): string {
  const runs = text.match(/`+/g) ?? [];
  const fence = '`'.repeat(1 + Math.max(0, ...runs.map((run) => run.length)));
  const padding = runs.length > 0 ? ' ' : '';
  return fence + padding + text.replace(/\s+/g, ' ') + padding + fence;
}

export const codeBlock = (text: string, language = 'text'): string => `\`\`\`${language}\n${text.trimEnd()}\n\`\`\``;

/** A part that does not apply to this assignment is `false`, and is left out. */
export type Part = string | false;

const present = (parts: Part[]): string[] => parts.filter((part) => part !== false);

export const sentences = (...parts: Part[]): string => present(parts).join(' ');

export const paragraphs = (...parts: Part[]): string => present(parts).join('\n\n');

export function bullets(...items: Part[]): string {
  return present(items)
    .map((item) => `- ${item}`)
    .join('\n');
}

export function numberedList(...items: Part[]): string {
  return present(items)
    .map((item, index) => `${index + 1}. ${item}`)
    .join('\n');
}

export function table(headings: string[], rows: (string | number)[][]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
