// The project text as HTML. An instructor may edit the text, so any HTML in it shows as it was typed.

import MarkdownIt from 'markdown-it';

/** Images are left as links: a page that stands alone must not fetch anything. */
const markdown = new MarkdownIt({ html: false }).disable('image');

const PRINT_STYLE = `
body { max-width: 46rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif; color: #1a1d21; }
h1, h2, h3 { line-height: 1.2; margin: 1.4em 0 0.4em; break-after: avoid; }
h2 { border-bottom: 1px solid #c9ced6; padding-bottom: 0.15em; }
p, ul, ol, pre, table { margin: 0.6em 0; }
code { font: 0.9em ui-monospace, Menlo, Consolas, monospace; }
pre { background: #f3f5f7; padding: 0.5em 0.8em; overflow-x: auto; }
table { border-collapse: collapse; }
th, td { border: 1px solid #c9ced6; padding: 0.15em 0.6em; text-align: left; vertical-align: top; }
td:first-child { white-space: nowrap; }
pre, tr { break-inside: avoid; }
@page { margin: 1.6cm; }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 9.5pt; line-height: 1.3; } }
`;

/** To stand inside another page. */
export const textHtml = (text: string): string => markdown.render(text);

/** A page that needs no other file, and prints well. */
export function printableText(title: string, text: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${markdown.utils.escapeHtml(title)}</title>
<style>${PRINT_STYLE}</style>
<main>
${textHtml(text)}</main>
</html>
`;
}
