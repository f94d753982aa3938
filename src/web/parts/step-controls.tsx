// Buttons, a slider and keys for moving through steps that are numbered from 1.

import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Button } from './button.js';
import { clamp, count } from './format.js';

const PLAY_MS = 900;
const KEY_MOVES: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageUp: -25,
  PageDown: 25,
  Home: -Infinity,
  End: Infinity,
};

/** The arrow keys do not step while the focus is in a field or a box that scrolls, since those use the keys too. */
function usesKeys(target: Element): boolean {
  const scrolls = target.scrollWidth > target.clientWidth || target.scrollHeight > target.clientHeight;
  return target.matches('select, input:not([type=range], [type=checkbox])') || (target.matches('.scroll') && scrolls);
}

export function useStepKeys(move: (steps: number) => void): void {
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const isPlain = !event.altKey && !event.ctrlKey && !event.metaKey;
      if (!isPlain || !Object.hasOwn(KEY_MOVES, event.key) || usesKeys(event.target as Element)) return;
      event.preventDefault();
      move(KEY_MOVES[event.key]!);
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });
}

interface Props {
  /** What a step is, such as "Fault". */
  noun: string;
  step: number;
  last: number;
  /** While the step is loading, playing does not go on to the next. */
  isLoading?: boolean;
  onStep: (step: number) => void;
}

export function StepControls({ noun, step, last, isLoading = false, onStep }: Props): JSX.Element {
  const [isPlaying, setIsPlaying] = useState(false);
  const field = useRef<HTMLInputElement>(null);
  const goTo = (wanted: number): void => onStep(clamp(Math.round(wanted) || 1, 1, last));
  useStepKeys((steps) => goTo(step + steps));
  // Set only when the step changes, so that nothing else overwrites a number that is being typed.
  useLayoutEffect(() => {
    field.current!.valueAsNumber = step;
  }, [step]);
  useEffect(() => {
    if (step === last) setIsPlaying(false);
    const timer = isPlaying && !isLoading ? setTimeout(() => goTo(step + 1), PLAY_MS) : undefined;
    return () => clearTimeout(timer);
  }, [step, last, isPlaying, isLoading, onStep]);
  const togglePlay = (): void => {
    if (step === last) goTo(1);
    setIsPlaying(!isPlaying);
  };

  return (
    <div class="row">
      <Button isOff={step === 1} onPress={() => goTo(step - 1)}>
        ← Previous
      </Button>
      <Button isOff={step === last} onPress={() => goTo(step + 1)}>
        Next →
      </Button>
      <Button class="play" isOff={last === 1} onPress={togglePlay}>
        {isPlaying ? 'Pause' : 'Play'}
      </Button>
      <input
        class="grow"
        type="range"
        aria-label={`Scrub through the ${noun.toLowerCase()}s`}
        min={1}
        max={last}
        value={step}
        onInput={(event) => goTo(event.currentTarget.valueAsNumber)}
      />
      <label class="row">
        {noun}{' '}
        <input
          ref={field}
          class="short"
          type="number"
          min={1}
          max={last}
          onChange={(event) => goTo(event.currentTarget.valueAsNumber)}
        />
        of {count(last)}
      </label>
    </div>
  );
}
