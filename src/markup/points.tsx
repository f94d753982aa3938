// A score, and under it a row for each check, topic or case.

import type { ComponentChildren, JSX } from 'preact';

interface Props {
  score: number;
  maxScore: number;
  children: ComponentChildren;
}

export function PointsCard({
  score,
  maxScore,
  isProvisional,
  children,
}: Props & { isProvisional: boolean }): JSX.Element {
  return (
    <section class="card stack">
      <h2>
        <span class="figure">{score}</span> of {maxScore} points{isProvisional && ' (provisional)'}
      </h2>
      {children}
    </section>
  );
}

/** It opens to its feedback. */
export function PointsRow({
  name,
  score,
  maxScore,
  isOpen = false,
  children,
}: Props & { name: string; isOpen?: boolean }): JSX.Element {
  return (
    <details class={score < maxScore ? 'check lost' : 'check'} open={isOpen}>
      <summary>
        <span>{name}</span>
        <progress aria-label={name} value={score} max={maxScore || 1} />
        <span>
          {score} / {maxScore}
        </span>
      </summary>
      {children}
    </details>
  );
}
