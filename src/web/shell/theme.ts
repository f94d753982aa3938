// Light or dark: the system's choice, until the user makes their own.

import { createContext } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

export type Theme = 'light' | 'dark';
const THEME_KEY = 'pagelab-theme';

/** Canvases cannot follow CSS, so charts read this to know when to redraw. */
export const ThemeContext = createContext<Theme>('light');

export function useTheme(): [Theme, () => void] {
  const [theme, setTheme] = useState<Theme>(() => {
    const stored = localStorage.getItem(THEME_KEY);
    return (stored === null ? matchMedia('(prefers-color-scheme: dark)').matches : stored === 'dark')
      ? 'dark'
      : 'light';
  });
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  const toggle = (): void => {
    const other = theme === 'dark' ? 'light' : 'dark';
    localStorage.setItem(THEME_KEY, other);
    setTheme(other);
  };
  return [theme, toggle];
}

/** The value of a CSS colour variable, such as `ink`. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
