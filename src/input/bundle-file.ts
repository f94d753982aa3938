// A named file in memory. The name is only ever matched and shown: it never becomes a path on disk.

export interface BundleFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The same memory, with Buffer's methods. */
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

/** Among someone's work: litter, and whatever is in a hidden folder. */
export function isPassedOver(name: string): boolean {
  return isLitter(name) || /(^|\/)\.[^/]*\//.test(name);
}

export function leadsOutside(name: string): boolean {
  return name.split(/[\\/]/).includes('..');
}

/** Among someone's work, an empty folder is an entry with no bytes. */
export function isFolderName(name: string): boolean {
  return name.endsWith('/');
}

/** A bundle from texts by name, for JSON uploads and programs. */
export function filesFromTexts(texts: Record<string, string>): BundleFile[] {
  return Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
}

/** Names count too, so that no file is free. */
export function sizeOfFiles(files: readonly BundleFile[]): number {
  return files.reduce((total, { name, bytes }) => total + name.length + bytes.length, 0);
}
