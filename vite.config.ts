// Builds the page into dist/web. Vitest has its own config.

import { defineConfig } from 'vite';
import { licencesOf } from './scripts/licences.js';

export default defineConfig({
  root: 'src/web',
  base: './',
  logLevel: 'warn',
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    rolldownOptions: { output: { postFooter: licencesOf } },
  },
});
