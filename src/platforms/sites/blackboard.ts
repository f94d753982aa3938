// Blackboard: `Assignment_username_attempt_YYYY-MM-DD-HH-MM-SS_file`, with a receipt that ends `-SS.txt`.

import { decodeText } from '../../input/decode.js';
import type { ListedFile } from '../../input/listed-file.js';
import { InputError } from '../../input/problems.js';
import type { Claim, Owner, Site } from './site.js';

const NAME = /^([^/]+_[^/]+?)_attempt_(\d{4}(?:-\d\d){5})(?:\.txt|_(.+))$/s;
const RECEIPT_NAME = /^[^:\n]{1,20}: *(.{1,200}) \(([^()\n]+)\) *\r?$/m;
/** A receipt is a few lines, so a larger file is not opened. */
const MAX_RECEIPT_BYTES = 2 ** 20;

export const blackboard: Site = {
  async claim({ files }): Promise<Claim[]> {
    const named = files.flatMap((source) => {
      const [, head, label, name = ''] = NAME.exec(source.name) ?? [];
      return head === undefined ? [] : { source, head, label: label!, name };
    });
    const owners = new Map<string, Owner>();
    for (const { source, head, name } of named) {
      const owner = name === '' ? await ownerIn(source) : null;
      if (owner !== null && head.endsWith(`_${owner.id}`)) owners.set(head, owner);
    }

    // A name starts `Title_username`, and both parts may hold underscores. A receipt gives one username, and so the
    // title. Without a receipt, the title is the start that all names share.
    const [known] = owners;
    const title = known?.[0].slice(0, -known[1].id!.length) ?? sharedStart(named.map(({ head }) => head));
    return named.map(({ source, head, label, name }) => {
      const id = head.slice(title !== '' && head.startsWith(title) ? title.length : head.lastIndexOf('_') + 1);
      const attempt = { label, time: Number(label.replaceAll('-', '')) };
      return { ...(owners.get(head) ?? { student: id, id }), source, name, attempt };
    });
  },
};

/** A receipt starts `Name: First Last (username)`. Without one, the username is the name. */
async function ownerIn({ name, size, read }: ListedFile): Promise<Owner | null> {
  if (size > MAX_RECEIPT_BYTES) return null;
  try {
    const [, student, id] = RECEIPT_NAME.exec(decodeText({ name, bytes: await read() }).slice(0, 500)) ?? [];
    return id === undefined ? null : { student: student!.trim() || id, id };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** The longest start that all share and that ends in an underscore. */
function sharedStart(heads: string[]): string {
  const shorter = (text: string): string => text.replace(/[^_]*_?$/, '');
  let start = shorter(heads[0] ?? '');
  for (const head of heads) while (!head.startsWith(start)) start = shorter(start);
  return start;
}
