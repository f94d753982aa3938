// A uPlot chart that follows its box's width and the theme.

import type { JSX } from 'preact';
import { useContext, useEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import { colour, ThemeContext } from '../shell/theme.js';

export type ChartSpec = Omit<uPlot.Options, 'width'> & { data: uPlot.AlignedData };

interface Props {
  /** What the chart shows, for those who cannot see it. */
  label: string;
  /** The chart is drawn anew when this changes. */
  source: unknown;
  build: () => ChartSpec;
}

const FONT = '14px Inter, system-ui, sans-serif';
const WHOLE_STEPS = Array.from({ length: 15 }, (_, power) => [1, 2, 5].map((digit) => digit * 10 ** power)).flat();

/** An axis of whole numbers. */
export function axis(options: uPlot.Axis = {}): uPlot.Axis {
  const line = { stroke: colour('line'), width: 1 };
  return {
    stroke: colour('muted'),
    font: FONT,
    labelFont: FONT,
    grid: line,
    ticks: line,
    incrs: WHOLE_STEPS,
    ...options,
  };
}

export function Chart({ label, source, build }: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const theme = useContext(ThemeContext);
  useEffect(() => {
    const element = box.current!;
    const { data, ...options } = build();
    const plot = new uPlot({ ...options, width: element.clientWidth }, data, element);
    const observer = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: options.height }));
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [source, theme]);
  return <div class="chart" ref={box} role="img" aria-label={label} />;
}

export function Legend({ entries }: { entries: [label: string, colourName: string][] }): JSX.Element {
  return (
    <ul class="legend">
      {entries.map(([label, name]) => (
        <li key={label}>
          <span class="swatch" style={{ background: `var(--${name})` }} /> {label}
        </li>
      ))}
    </ul>
  );
}
