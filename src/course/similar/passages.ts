// The passages of two programs that match, for staff to read side by side.

import { File, FingerprintIndex, type Fragment, type Range, Region, TokenizedFile } from '@dodona/dolos-core';
import type { BundleFile } from '../../input/bundle-file.js';
import { SIMILARITY_OPTIONS } from './options.js';
import type { Excerpt, Passage } from './schemas.js';
import { tokenize } from './tokens.js';

interface Match {
  leftFile: TokenizedFile;
  rightFile: TokenizedFile;
  fragment: Fragment;
}

interface Span {
  file: TokenizedFile;
  firstLine: number;
  lastLine: number;
}
type SpanPair = Record<'left' | 'right', Span>;

/**
 * The longest passages first. No code is matched twice, and starter code is not matched. Archives must already be open.
 * @param ignored The starter code's hashes.
 */
export async function matchingPassages(
  left: readonly BundleFile[],
  right: readonly BundleFile[],
  ignored: number[],
): Promise<Passage[]> {
  const { kgramLength, kgramsInWindow, minFingerprintsInPassage } = SIMILARITY_OPTIONS;
  const [leftFiles, rightFiles] = [await dolosFiles(left), await dolosFiles(right)];
  const index = new FingerprintIndex(kgramLength, kgramsInWindow);
  index.addFiles([...leftFiles, ...rightFiles]);
  index.addIgnoredHashes(ignored);
  const matches = leftFiles.flatMap((leftFile) =>
    rightFiles.flatMap((rightFile) =>
      index
        .getPair(leftFile, rightFile)
        .buildFragments(minFingerprintsInPassage)
        .map((fragment) => ({ leftFile, rightFile, fragment })),
    ),
  );

  const chosen: Match[] = [];
  for (const match of matches.sort((a, b) => b.fragment.pairs.length - a.fragment.pairs.length))
    if (!chosen.some((other) => sharesCode(match, other))) chosen.push(match);
  const spans = chosen.map(({ leftFile, rightFile, fragment }) => ({
    left: { file: leftFile, firstLine: fragment.leftSelection.startRow, lastLine: fragment.leftSelection.endRow },
    right: { file: rightFile, firstLine: fragment.rightSelection.startRow, lastLine: fragment.rightSelection.endRow },
  }));
  return joinNeighbours(spans)
    .map((pair) => ({ left: excerptOf(pair.left), right: excerptOf(pair.right) }))
    .sort((a, b) => b.left.lines.length - a.left.lines.length);
}

/** A changed line, or one that happens to be like the starter's, splits a match. Such parts are joined again. */
function joinNeighbours(spans: SpanPair[]): SpanPair[] {
  const follows = (next: Span, last: Span): boolean =>
    next.file === last.file &&
    next.firstLine >= last.firstLine &&
    next.firstLine - last.lastLine <= SIMILARITY_OPTIONS.maxGapInPassage;
  const joined: SpanPair[] = [];
  for (const pair of spans.sort((a, b) => a.left.file.id - b.left.file.id || a.left.firstLine - b.left.firstLine)) {
    const last = joined.at(-1);
    if (last !== undefined && follows(pair.left, last.left) && follows(pair.right, last.right)) {
      last.left.lastLine = Math.max(last.left.lastLine, pair.left.lastLine);
      last.right.lastLine = Math.max(last.right.lastLine, pair.right.lastLine);
    } else joined.push(pair);
  }
  return joined;
}

async function dolosFiles(files: readonly BundleFile[]): Promise<TokenizedFile[]> {
  const { sources } = await tokenize(files, true);
  return sources.map(({ name, text, tokens, lines }) => {
    const regions = lines.map((line) => new Region(line, 0, line, 0));
    return new TokenizedFile(new File(name, text), tokens, regions);
  });
}

function sharesCode(a: Match, b: Match): boolean {
  const overlap = (first: Range, second: Range): boolean => first.from < second.to && second.from < first.to;
  return (
    (a.leftFile === b.leftFile && overlap(a.fragment.leftkgrams, b.fragment.leftkgrams)) ||
    (a.rightFile === b.rightFile && overlap(a.fragment.rightkgrams, b.fragment.rightkgrams))
  );
}

function excerptOf({ file, firstLine, lastLine }: Span): Excerpt {
  return { file: file.path, firstLine, lines: file.lines.slice(firstLine - 1, lastLine) };
}
