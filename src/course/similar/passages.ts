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

/**
 * The longest passages first. No code is shown twice, and no starter code is matched. Archives must already be open.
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
  return chosen.map(({ leftFile, rightFile, fragment }) => ({
    left: excerptOf(leftFile, fragment.leftSelection),
    right: excerptOf(rightFile, fragment.rightSelection),
  }));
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

function excerptOf({ path, lines }: TokenizedFile, { startRow, endRow }: Region): Excerpt {
  return { file: path, firstLine: startRow, lines: lines.slice(startRow - 1, endRow) };
}
