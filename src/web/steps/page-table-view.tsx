// The faulting job's page table: as the replacer saw it, or once the page is in.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ReplayStep } from '../../report/replay.js';
import type { ResidentPage } from '../../report/resident-pages.js';
import { Scroll } from '../parts/scroll.js';

const MAX_ROWS = 512;

export function PageTableView({ step, entries }: { step: ReplayStep; entries: number }): JSX.Element {
  const [isAfter, setIsAfter] = useState(false);
  const [showsAll, setShowsAll] = useState(false);
  const { row } = step;
  const resident = new Map((isAfter ? step.residentAfter : step.residentBefore).map((entry) => [entry.page, entry]));
  const listed = showsAll ? Array.from({ length: entries }, (_, page) => page) : [...resident.keys()];
  const pages = [...new Set([...listed.slice(0, MAX_ROWS), row.page, row.victimPage ?? row.page])].sort(
    (a, b) => a - b,
  );
  const roleOf = (page: number): 'wanted' | 'victim' | undefined =>
    page === row.page ? 'wanted' : page === row.victimPage ? 'victim' : undefined;

  return (
    <section class="card stack">
      <div class="heading">
        <h2>Page table of job {row.jobId}</h2>
        <span class="muted">
          {step.pages} pages, {step.allotment} frames
        </span>
      </div>
      <div class="row">
        <label>
          <input type="checkbox" checked={isAfter} onChange={() => setIsAfter(!isAfter)} /> After the page is in
        </label>
        <label>
          <input type="checkbox" checked={showsAll} onChange={() => setShowsAll(!showsAll)} /> All entries
        </label>
      </div>
      <Scroll label="Entries" isTall={showsAll}>
        <table class="bits" aria-label="Page table">
          <thead>
            <tr>
              {['Page', 'v/i', 'Resident', 'Ref.', 'Mod.', 'Frame', 'Role'].map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {pages.map((page) => (
              <Entry
                key={page}
                page={page}
                isValid={page < step.pages}
                entry={resident.get(page)}
                role={roleOf(page)}
              />
            ))}
          </tbody>
        </table>
      </Scroll>
      {listed.length > MAX_ROWS && <small>Only the first {MAX_ROWS} entries are listed.</small>}
    </section>
  );
}

function Entry({
  page,
  isValid,
  entry,
  role,
}: {
  page: number;
  isValid: boolean;
  entry?: ResidentPage;
  role?: string;
}): JSX.Element {
  const bits = [isValid, entry !== undefined, entry?.referenced, entry?.modified];
  return (
    <tr class={role}>
      <th scope="row">{page}</th>
      {bits.map((bit, index) => (
        <td key={index} class={bit === true ? 'set' : 'clear'}>
          {bit === undefined ? '–' : Number(bit)}
        </td>
      ))}
      <td>{entry?.frame ?? '–'}</td>
      <td>{role}</td>
    </tr>
  );
}
