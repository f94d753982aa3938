// A Gradescope export: `submission_N/`, which `submission_metadata.yml` maps to its submitters.

import { parse } from 'yaml';
import { z } from 'zod';
import { decodeText } from '../../input/decode.js';
import { groupedBy } from '../../input/grouped-by.js';
import type { ListedFile } from '../../input/listed-file.js';
import { belowTop, type Claim, type Owner, type Site, topOf } from './site.js';

const METADATA = /^submission_metadata\.ya?ml$/;
const SUBMISSION = /^submission_\d+$/;
/** The file is held as one string, so a larger one is not parsed. */
const MAX_METADATA_BYTES = 128 * 2 ** 20;

const text = z.string().catch('');
const submittersSchema = z.array(z.object({ ':name': text, ':sid': text, ':email': text }));
/** Ruby writes some accented names in base 64. */
const BINARY = { tag: '!binary', resolve: (value: string): string => Buffer.from(value, 'base64').toString() };

export const gradescope: Site = {
  ownFiles: METADATA,
  async claim({ files }, warn): Promise<Claim[]> {
    const metadata = files.find(({ name }) => METADATA.test(name));
    if (metadata === undefined) return [];
    const submitters = await submittersIn(metadata);
    const folders = groupedBy(
      files.filter(({ name }) => name.includes('/') && SUBMISSION.test(topOf(name))),
      ({ name }) => topOf(name),
    );
    return [...new Set([...submitters.keys(), ...folders.keys()])].flatMap((label) => {
      const owners = submitters.get(label) ?? [];
      if (owners.length === 0) warn({ file: metadata.name, line: null, detail: `It names no one for ${label}.` });
      // Submissions are numbered as they come in.
      const attempt = { label, time: Number(label.replace(/\D+/, '')) };
      return (owners.length > 0 ? owners : [{ student: label, id: null }]).flatMap((owner) =>
        (folders.get(label) ?? [null]).map((source) => ({
          ...owner,
          source,
          name: belowTop(source?.name ?? ''),
          attempt,
        })),
      );
    });
  },
};

/**
 * Parses only each submission's `:submitters` block. The rest of the file, every earlier result, can be huge, and a
 * syntax error in one submission must not lose the others.
 */
async function submittersIn({ name, size, read }: ListedFile): Promise<Map<string, Owner[]>> {
  const blocks = new Map<string, string[]>();
  const content = size > MAX_METADATA_BYTES ? '' : decodeText({ name, bytes: await read() });
  let block: string[] = [];
  let isInside = false;
  let indent: number | null = null;
  for (const [line] of content.matchAll(/[^\r\n]+/g)) {
    const label = /^['"]?(submission_\d+)['"]?:/.exec(line)?.[1];
    const [, spaces, key] = /^( +):(\w+):/.exec(line) ?? [];
    indent ??= spaces?.length ?? null;
    if (label !== undefined) {
      block = [];
      isInside = false;
      blocks.set(label, block);
    } else if (spaces?.length === indent) isInside = key === 'submitters';
    else if (isInside) block.push(line);
  }
  return new Map([...blocks].map(([label, lines]) => [label, ownersIn(lines.join('\n'))]));
}

function ownersIn(block: string): Owner[] {
  try {
    // Every value stays text, so that an id keeps its leading zeros.
    const value: unknown = parse(block.slice(0, 20_000), {
      schema: 'failsafe',
      customTags: [BINARY],
      logLevel: 'error',
    });
    return submittersSchema
      .parse(value)
      .map((one) => ({
        student: one[':name'] || one[':email'] || one[':sid'],
        id: one[':sid'] || one[':email'] || null,
      }))
      .filter(({ student }) => student !== '');
  } catch {
    return [];
  }
}
