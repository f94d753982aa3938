// A named file in memory. The name is only ever matched and shown: it never becomes a path on disk.

export interface BundleFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A Buffer over the same memory, with no copy. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** `C:\os\..\jb01` and `./os/jb01` alike become `os/jb01`. */
export function relativeName(name: string): string {
  const segments = name.replace(/^[a-z]:/i, '').split(/[\\/]/);
  return segments.filter((segment) => !/^\.{0,2}$/.test(segment)).join('/');
}

export function baseName(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1);
}

/** The files that macOS and Windows leave in folders and archives. */
export function isLitter(name: string): boolean {
  return /(^|\/)(__MACOSX(\/|$)|(\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini)$)/i.test(name);
}

/** Whether a file in a student's work is ignored: litter, and anything in a hidden folder such as `.git`. */
export function isPassedOver(name: string): boolean {
  return isLitter(name) || /(^|\/)\.[^/]*\//.test(name);
}

/** Whether the name climbs out of its folder with `..`. */
export function leadsOutside(name: string): boolean {
  return name.split(/[\\/]/).includes('..');
}

/** In a student's work, an empty folder is listed as a file with no bytes, whose name ends in a slash. */
export function isFolderName(name: string): boolean {
  return name.endsWith('/');
}

/** A bundle from texts by name, for JSON uploads and programs. */
export function filesFromTexts(texts: Record<string, string>): BundleFile[] {
  return Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
}

/** Names count as well as bytes, so that many empty files still use up a limit. */
export function sizeOfFiles(files: readonly BundleFile[]): number {
  return files.reduce((total, { name, bytes }) => total + name.length + bytes.length, 0);
}
