// Recognises an archive by its bytes, whatever it is called.

import { asBuffer } from '../bundle-file.js';

export type ArchiveKind = 'zip' | 'tar' | 'tar.gz';

const TAR_MAGIC_OFFSET = 257;

export function archiveKindOf(bytes: Uint8Array): ArchiveKind | null {
  const buffer = asBuffer(bytes);
  const start = buffer.toString('hex', 0, 4);
  if (start === '504b0304' || start === '504b0506') return 'zip';
  if (start.startsWith('1f8b')) return 'tar.gz';
  // A text file could spell the magic word, but only a tar header has a NUL just before it.
  return buffer.toString('latin1', TAR_MAGIC_OFFSET - 1, TAR_MAGIC_OFFSET + 5) === '\0ustar' ? 'tar' : null;
}
