// The one place where bytes become text: it detects the encoding, and refuses files that are not plain text.

import { isAscii, isUtf8 } from 'node:buffer';
import { asBuffer, type BundleFile } from './bundle-file.js';
import { InputError } from './problems.js';

const TAB = 0x09;
const CTRL_Z = 0x1a;
/** The encoding is guessed from this much of a file's start. */
const SAMPLE_BYTES = 4096;
/** The bytes that are decoded at a time. */
const PIECE_BYTES = 2 ** 20;

const SIGNATURES: [start: string, kind: string][] = [
  ['PK\x03\x04', 'a word-processor, spreadsheet or zip file'],
  ['\xd0\xcf\x11\xe0', 'a word-processor or spreadsheet file'],
  ['{\\rtf', 'a word-processor file (RTF)'],
  ['%PDF-', 'a PDF file'],
  ['\x1f\x8b', 'a compressed file'],
  ['\xff\xfe\0\0', 'UTF-32 text'],
  ['\0\0\xfe\xff', 'UTF-32 text'],
];

/** Turns typographic spaces, quotes and minus signs into plain ones, and drops invisible marks. */
export function normalizeCharacters(text: string): string {
  return text
    .replace(/[\uFEFF\u200B\u2060]/g, '')
    .replace(/[\u00A0\u2000-\u200A\u202F\u3000]/g, ' ')
    .replace(/[\u201C\u201D]/g, '"')
    .replaceAll('\u2212', '-');
}

/** The file's text as UTF-8 bytes, without a byte-order mark or a final Ctrl-Z. Plain ASCII is not copied. */
export function toUtf8(file: BundleFile, tidy = normalizeCharacters): Buffer {
  const start = asBuffer(file.bytes).toString('latin1', 0, 8);
  const signature = SIGNATURES.find(([magic]) => start.startsWith(magic));
  if (signature !== undefined) throw notText(file, signature[1]);

  const bytes = withoutTrailingNuls(asBuffer(file.bytes));
  const text = isAscii(bytes) && !bytes.includes(0) ? bytes : transcode(file, bytes, tidy);
  return text.subarray(0, endOfText(text));
}

/** The text with its typographic characters made plain, for parsing. */
export function toText(file: BundleFile): string {
  return toUtf8(file).toString();
}

/** The text with its typographic characters kept, for people's names and for files that are written out again. */
export function decodeText(file: BundleFile): string {
  return toUtf8(file, (piece) => piece).toString();
}

function notText(file: BundleFile, kind: string): InputError {
  return InputError.of(file.name, `This is ${kind}. Save it as plain text in UTF-8.`);
}

/** A C program that writes a whole buffer ends its text with NULs. In UTF-16, one of them may be half of a character. */
function withoutTrailingNuls(bytes: Buffer): Buffer {
  let end = bytes.length;
  for (let index = end - 1; index >= 0 && (bytes[index] === 0 || isLineEndOrCtrlZ(bytes[index]!)); index--)
    if (bytes[index] === 0) end = index;
  const isControl = (byte: number): boolean => byte > 0 && byte < TAB;
  if (end === 0 || end === bytes.length || bytes.subarray(0, SAMPLE_BYTES).some(isControl)) return bytes;
  // One character is too little to tell UTF-16 from ASCII, so it takes the UTF-16 path below.
  if (end > 1 && utf16Order(bytes.subarray(0, end)) === null) return bytes.subarray(0, end);
  end = bytes.length;
  while (end % 2 === 0 && bytes[end - 1] === 0 && bytes[end - 2] === 0) end -= 2;
  return bytes.subarray(0, end);
}

/** Piece by piece, so that a huge file is never held as one string. */
function transcode(file: BundleFile, bytes: Buffer, tidy: (piece: string) => string): Buffer {
  const decoder = new TextDecoder(utf16Order(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252'));
  const isWide = decoder.encoding.startsWith('utf-16');
  // `copy` and `echo >>` append one byte even to UTF-16. Any other odd byte is half of a character.
  if (isWide && bytes.length % 2 === 1 && !isLineEndOrCtrlZ(bytes.at(-1)!))
    throw notText(file, 'binary, or UTF-16 cut short');

  const hasUtf8Mark = bytes.toString('hex', 0, 3) === 'efbbbf';
  const pieces: Buffer[] = [];
  for (let offset = hasUtf8Mark ? 3 : 0; offset < bytes.length; offset += PIECE_BYTES) {
    const piece = decoder.decode(bytes.subarray(offset, offset + PIECE_BYTES), { stream: true });
    if (piece.includes('\0')) throw notText(file, 'a binary file');
    pieces.push(Buffer.from(tidy(piece)));
  }
  return Buffer.concat(pieces);
}

/** Without a byte-order mark, UTF-16 shows as a zero in every other byte, since our files are mostly ASCII. */
function utf16Order(bytes: Buffer): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zerosAt = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > sample.length / 4) return 'utf-16le';
  return zerosAt(0) > sample.length / 4 ? 'utf-16be' : null;
}

function isLineEndOrCtrlZ(byte: number): boolean {
  return byte === CTRL_Z || byte === 0x0a || byte === 0x0d;
}

/** Where a trailing Ctrl-Z starts, or else the length. */
function endOfText(text: Buffer): number {
  let end = text.length;
  for (let index = end - 1; index >= 0 && isLineEndOrCtrlZ(text[index]!); index--)
    if (text[index] === CTRL_Z) end = index;
  return end;
}
