import type { JSX } from 'preact';
import { ErrorNotice, Pending } from './notices.js';
import { PageHeading } from './page-heading.js';

/** Stands in for a whole view, while its data loads or if that could not be had. */
export function Unavailable({ what, error }: { what: string; error?: Error }): JSX.Element {
  if (error === undefined) return <Pending />;
  return (
    <div class="stack">
      <PageHeading text={`This ${what} cannot be shown`} />
      <ErrorNotice error={error} />
    </div>
  );
}
