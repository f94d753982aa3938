// The values that students print: counts, ratios, flags, and marks for "nothing here".

export interface Value {
  kind: 'int' | 'ratio' | 'flag' | 'blank' | 'text';
  text: string;
  /** NaN unless the kind is `int` or `ratio`. A percentage is divided by 100. */
  number: number;
}

const BLANK = /^([-=*_.~]*|n\/?a|none|null|nil|empty|-1)$/i;
const FLAG = /^(true|false|yes|no|[tfynx])$/i;
/** `12`, `11,522`, and with a tag or a unit: `#3`, `P5`, `jb03`, `256B`. */
const INT = /^(?:#|(?:j|jb|job|p|pg|page|f|fr|frame)[-_#]?)?(-?\d{1,3}(?:,\d{3})+|-?\d+)(?:b|bytes)?$/i;
const DECIMAL = /^(\d*[.,]?\d+(?:e-?\d+)?) ?(%?)$/i;
const FRACTION = /^(\d+(?:\.0+)?) ?(?:\/|of|out of) ?(\d+(?:\.0+)?)$/i;

export function readValue(written: string): Value {
  if (/^\d{1,15}$/.test(written)) return { kind: 'int', text: written, number: Number(written) };
  const value = readAnyValue(written);
  return isNumeric(value) && !Number.isFinite(value.number) ? { kind: 'text', text: value.text, number: NaN } : value;
}

function readAnyValue(written: string): Value {
  const text = written.replace(/^[\s"'([]+|[\s"')\]:;,]+$/g, '');
  if (BLANK.test(text)) return { kind: 'blank', text, number: NaN };
  if (FLAG.test(text)) return { kind: 'flag', text, number: NaN };

  const int = text.startsWith('0,') ? null : INT.exec(text);
  if (int !== null) return { kind: 'int', text, number: Number(int[1]!.replaceAll(',', '')) };
  const decimal = DECIMAL.exec(text);
  if (decimal !== null)
    return { kind: 'ratio', text, number: Number(decimal[1]!.replace(',', '.')) / (decimal[2] === '' ? 1 : 100) };
  const fraction = fractionOf(text);
  if (fraction === null) return { kind: 'text', text, number: NaN };
  // "13/0" is no ratio, but can be a pair of counts.
  return { kind: 'ratio', text, number: fraction[1] === 0 ? -1 : fraction[0] / fraction[1] };
}

export function fractionOf(text: string): [number, number] | null {
  const match = FRACTION.exec(text);
  return match === null ? null : [Number(match[1]), Number(match[2])];
}

export function isNumeric(value: Value): boolean {
  return value.kind === 'int' || value.kind === 'ratio';
}

/** Undefined if the value is no flag and no bit. */
export function truthOf({ kind, text, number }: Value): boolean | undefined {
  if (kind === 'flag') return /^[tyx]/i.test(text);
  return number === 0 || number === 1 ? number === 1 : undefined;
}
