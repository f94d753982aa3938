// The textbook's table: references across, frames down, and faults marked.

import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Exercise, WorkedStep, WorkedTable } from '../../report/paging/schemas.js';
import { Scroll } from '../parts/scroll.js';

interface Props {
  references: Exercise['references'];
  table: WorkedTable;
  /** The reference that is marked, from 1. */
  current: number;
  /** How many columns are filled in. */
  filled: number;
}

export function FrameTable({ references, table: { policy, frames, steps }, current, filled }: Props): JSX.Element {
  const element = useRef<HTMLTableElement>(null);
  useLayoutEffect(() => {
    const box = element.current!.parentElement!;
    const column = element.current!.querySelector<HTMLElement>('.current')!;
    box.scrollLeft = column.offsetLeft - box.clientWidth / 2;
  }, [current, steps]);
  const marked = (index: number): string => (index + 1 === current ? 'current' : '');
  const row = (heading: string, cell: (step: WorkedStep) => JSX.Element | string | null): JSX.Element => (
    <tr key={heading}>
      <th scope="row">{heading}</th>
      {steps.map((step, index) => (
        <td key={index} class={marked(index)}>
          {index < filled && cell(step)}
        </td>
      ))}
    </tr>
  );

  return (
    <Scroll label={`Table of ${policy}`}>
      <table class="worked" ref={element} aria-label={policy} style={{ '--references': references.length }}>
        <thead>
          <tr>
            <th scope="row">Page</th>
            {references.map(({ page, isWrite }, index) => (
              <th key={index} scope="col" class={marked(index)} title={`Reference ${index + 1}`}>
                {page}
                {isWrite && '*'}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Array.from({ length: frames }, (_, frame) => row(`Frame ${frame}`, (step) => frameCell(step, frame)))}
          {row('Fault', ({ isFault, isWriteBack }) =>
            isFault ? <b class="fault">{isWriteBack ? 'W' : 'F'}</b> : null,
          )}
        </tbody>
      </table>
    </Scroll>
  );
}

function frameCell({ frames, frame: used, isFault, bits, hand }: WorkedStep, frame: number): JSX.Element {
  const { referenced, modified } = bits?.[frame] ?? {};
  const classes = ['held', frame === used && (isFault ? 'loaded' : 'hit'), frame === hand && 'hand'];
  return (
    <span class={classes.filter(Boolean).join(' ')}>
      {frames[frame] ?? '·'}
      {referenced === true && <sup>r</sup>}
      {modified === true && hand === null && <sup>m</sup>}
    </span>
  );
}

export function TableKey({ references, tables }: Pick<Exercise, 'references' | 'tables'>): JSX.Element {
  const has = (wanted: string): boolean => tables.some(({ policy }) => policy === wanted);
  return (
    <small>
      F marks a fault. A page that was just loaded is shaded, and a hit is underlined.
      {references.some(({ isWrite }) => isWrite) && ' * marks a write, and W a fault with a write-back.'}
      {(has('clock') || has('nru')) && ' A raised r is a set reference bit.'}
      {has('nru') && ' A raised m is a set modified bit.'}
      {has('clock') && " The bar at a frame's left is the clock's hand."}
    </small>
  );
}
