// Renders blocks of feedback, on the page and in the HTML file alike.

import type { ComponentChildren, JSX } from 'preact';
import type { Block } from '../grading/feedback/blocks.js';
import { Timeline } from './timeline.js';

export function Blocks({ blocks }: { blocks: readonly Block[] }): JSX.Element {
  return (
    <div class="feedback">
      {blocks.map((block, index) => (
        <OneBlock key={index} block={block} />
      ))}
    </div>
  );
}

function OneBlock({ block }: { block: Block }): JSX.Element {
  switch (block.kind) {
    case 'text':
      return (
        <>
          <p>{block.text}</p>
          {block.children !== undefined && <Blocks blocks={block.children} />}
        </>
      );
    case 'code':
      return <p class="verbatim">{block.text}</p>;
    case 'table':
      return (
        <Table headings={block.headings}>
          {block.rows.map(([first, ...others], row) => (
            <tr key={row}>
              <th scope="row">{first}</th>
              {others.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </Table>
      );
    case 'timeline':
      return <Timeline timeline={block} />;
    case 'traces':
      return (
        <Table headings={['Expected trace', 'Your trace']}>
          {block.rows.map(({ expected, written, isFirstWrong }, row) => (
            <tr key={row} class={isFirstWrong ? 'first-wrong' : undefined}>
              <td>{expected}</td>
              <td>{written}</td>
            </tr>
          ))}
        </Table>
      );
  }
}

/** On a narrow screen it scrolls sideways, which the keyboard can do too. */
function Table({ headings, children }: { headings: string[]; children: ComponentChildren }): JSX.Element {
  return (
    <div class="wide" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {headings.map((heading) => (heading === '' ? <td key={heading} /> : <th key={heading}>{heading}</th>))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}
