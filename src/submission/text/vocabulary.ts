// The words that students use: for a field, for how a job ended, and for a victim's status.

import { type Bits, JOB_STATISTICS } from '../records.js';

export const MEM_STAT_FIELDS = ['jobId', ...JOB_STATISTICS, 'outcome', 'free', 'occupied'] as const;
/** `page` is a page that may be coming or going. The rest of the file tells which. */
export const TRACE_FIELDS = [
  'jobId',
  'placed',
  'replaced',
  'page',
  'frame',
  'status',
  'referenced',
  'modified',
] as const;
/** `pages` is a job's size in pages, and `other` anything that we recognise and do not grade. */
export type Field = (typeof MEM_STAT_FIELDS)[number] | (typeof TRACE_FIELDS)[number] | 'pages' | 'other';

export interface Meaning {
  /** What the label may name. None if it means nothing to us. */
  names: Field[];
  /** A clear label rules out every other field, however well the values fit one. */
  isClear: boolean;
}

/** The first term to match a label's words wins. A heading, or a label set off by a colon, ends in " :". */
type Term = [RegExp, Meaning];

export interface Vocabulary {
  terms: Term[];
  /** Whether a label may follow its value, as in "17 clean". */
  hasLabelsBehind: boolean;
}

const clear = (...names: Field[]): Meaning => ({ names, isClear: true });
export const hint = (...names: Field[]): Meaning => ({ names, isClear: false });
const JOB = /\b(job|process|proc|[pj]id|jobid|j)( (id|num|number|no))*$/;
const JOB_HEADING =
  /\b(job|process|proc|task)( (id|num|number|no))* :$|(?<!(frame|page) )\b(job|[pj])?id\b|^j( num)? :$/;

export const MEM_STAT: Vocabulary = {
  hasLabelsBehind: true,
  terms: [
    [JOB, clear('jobId')],
    [
      /\b(after|at|time|clock|on page|of page|to page|at reference)( :)?$|^(tf|total|t|(bad |invalid )ref\w*|page|[prw])( :)?$/,
      hint('other'),
    ],
    [/\b(rate|per|average|avg|mean|cpu|file|jobs|terminations)\b/, hint('other')],
    [/\bfree|\bff\b|\bavail|unalloc|unoccup|\bempty|\bvacant/, clear('free')],
    [/occup|\bocc\b|\bbusy/, clear('occupied')],
    [/clean|\bcln|\bc rep|\bcp?r\b|unmod|not (dirty|modified)/, clear('clean')],
    [/dirt|\bdrty?|\bd rep|\bdp?r\b|write ?backs?|modified/, clear('dirty')],
    [/frag|frg|^if\b|\bwast|\bslack/, clear('fragmentation')],
    [/fault|flt|\bpfs?\b|\bmiss/, clear('faults')],
    [
      /time|turnaround|\bwait|clock|tick|priority|queue|arriv|deliver|snapshot|address|\bline\b|\bseq|order/,
      hint('other'),
    ],
    [/execut/, hint('length')],
    [/len(gth)?\b|\bn?ref|\brsl?\b|string|\bstr\b|instr|access/, clear('length')],
    [/\bunused/, hint('free', 'fragmentation')],
    [/^total (page )?frames/, hint('frames')],
    [/frame|frm|\bfr\b|\baf\b/, clear('frames', 'occupied')],
    [/(size|sz) (in )?(pages|pgs)|^((job|total|num|number|no|n|of) )*(pages|pgs)( :)?$/, hint('pages')],
    [/size|\bsz\b/, clear('size')],
    [/bytes/, hint('size', 'fragmentation')],
    [/alloc|allot/, clear('frames', 'occupied')],
    [/\bused\b|in use/, hint('occupied', 'frames')],
    [/\butil|usage/, hint('occupied')],
    [JOB_HEADING, clear('jobId')],
    [
      /normal|\babn|abend|\bterm|status|outcome|result|\bexit|\bend(ed|ing)?\b|state|error|\bok\b|success/,
      hint('outcome'),
    ],
    [/\brep|swap|evict|total|^(s )?(no|num) :$/, hint('other')],
  ],
};

export const TRACE: Vocabulary = {
  hasLabelsBehind: false,
  terms: [
    [JOB, clear('jobId')],
    [
      /\b(free|total|held|used) frames|frames (left|free|held|used)|\b(total|count|address|addr|offset|size)\b/,
      hint('other'),
    ],
    [/(frame|\bfrm|\bpfn)( (num|numbers?|no|id|index))*( :)?$/, clear('frame')],
    [
      /\b(time|clock|seq|step|tick|pc|position|line)( \w+)?( :)?$|^((s )?no|num|t|(fault|ref|event) (num|no|number))( :)?$/,
      hint('other'),
    ],
    [/\b(referenced|requested|faulting|faulted|demanded) (page|pg)|\bfaults? (on|for)/, hint('placed')],
    [/(dirty|modified|clean) page( :)?$/, hint('replaced')],
    [/\br(ef\w*)?( bit)? (m|d|mod\w*|dirty)\b.*:$|\bm(od\w*)? r(ef\w*)?\b.*:$|\b(rm|mr) :$/, clear('status')],
    [/(\bref(d|erenced?)?|\br|accessed|\bused?)( ?bit)?( of .*)?( :)?$/, hint('referenced')],
    [/(\bmod(ified)?|dirty|\b[md])( ?bit)?( of .*)?( :)?$/, hint('modified')],
    [/\bstat(us|e)?\b.*:$|\bclass\b|\bbits|flags/, hint('status')],
    [/(\bwrit|\bwb\b|flush|disk)(?!.*page).*:$/, hint('modified')],
    [/(\bnotes?\b|message|remark|action|event|operation|\bop\b|\btype\b).*:$/, hint('other')],
    [/\b(placed?|in|new) (or )?(replaced?|out|old)\b|\b(replaced?|out|old) (or )?(placed?|in|new)\b/, clear('page')],
    [
      /((replaced|evicted) by|\bplaced|\bloaded|\bnew|incoming|\bin|inserted)( (page|pg|num|number|no|pages))* :$/,
      clear('placed'),
    ],
    [
      /(replaced|replaces|victim|evicted|\bout|outgoing|\bold|removed)( (page|pg|num|number|no|pages))* :$/,
      clear('replaced'),
    ],
    [/(replaced|evicted) by|\b(plac|load|new|bring|brought|insert|with|for)\w*( (in|page|pg))*( :)?$/, hint('placed')],
    [/\b(repl|rpl|vict?|evict|out|old|remov|swap|writ|wrote)\w*( (is|was|back|page|pg))*( :)?$/, hint('replaced')],
    [/(page|\bpg|\bvpn)( (num|number|no))*( :)?$/, clear('page')],
    [JOB_HEADING, clear('jobId')],
    [/frame.*:$|^fr?( num)?( :)?$/, hint('frame')],
    [/(page|\bpg).*:$|^p( num)?( :)?$/, hint('page')],
  ],
};

export function meaningOf(words: string, { terms }: Vocabulary): Meaning {
  return terms.find(([pattern]) => pattern.test(words))?.[1] ?? hint();
}

/** The fields that come in pairs, each with the words that name it in full. An abbreviation such as AF names neither. */
const PAIRS: Partial<Record<Field, RegExp>>[] = [
  { clean: /clean|\bcln|\bc rep/, dirty: /dirty|\bdrt|\bd rep/ },
  { free: /\bfree/, occupied: /\b(occupied|alloc|used|in use)/ },
  { placed: /\b(placed|loaded|new|in|incoming)\b/, replaced: /\b(replaced|victim|evicted|old|out|outgoing)\b/ },
  { referenced: /\b(r|ref|referenced)\b/, modified: /\b(m|mod|modified|dirty)\b/ },
];

/** Whether a label names one field of a pair, and cannot be taken for the other. Undefined for a field of no pair. */
export function isPlainLabel(words: string, field: Field): boolean | undefined {
  const pair = PAIRS.find((one) => field in one);
  if (pair === undefined) return undefined;
  return (
    !/\b(not|non)\b/.test(words) && Object.entries(pair).every(([name, own]) => own.test(words) === (name === field))
  );
}

/** How a text says that a job ended. "Normal" and "abnormal" are plain, and a title that has both says nothing. */
export function outcomeIn(words: string): { isNormal: boolean; isPlain: boolean } | undefined {
  const isNormal = /(?<!ab |not |non )\bnorm/.test(words);
  const isAbnormal = /\bab ?n|(not|non) normal|\babend/.test(words);
  if (isNormal || isAbnormal) return isNormal === isAbnormal ? undefined : { isNormal, isPlain: true };
  if (
    /(?<!(no|without) )\berr|abort|fail|kill|crash|invalid|illegal|(memory|seg) ?fault|violation|unsuccess|reject/.test(
      words,
    )
  )
    return { isNormal: false, isPlain: false };
  return /\bsuccess|complete|\bok\b|finished|\bdone\b/.test(words) ? { isNormal: true, isPlain: false } : undefined;
}

function bitIn(words: string, names: string): boolean | undefined {
  const name = `(${names})( ?bit)?\\b`;
  if (
    new RegExp(`\\b(not?|non|neither|nor|never|un|n) ?(been )?${name}|\\b${name} (is )?(not set|clear|off)`).test(words)
  )
    return false;
  return new RegExp(`\\b${name}`).test(words) || undefined;
}

/** A bit that the words do not mention is undefined. */
export function bitsIn(text: string): Bits {
  const words = text.replace(/\b(n?r)(n?[md])\b/, '$1 $2').replace(/\bnot (referenced|ref) or /, '$& not ');
  const unsaid = /\b(only|neither)\b/.test(words) ? false : /\bboth\b/.test(words) || undefined;
  return {
    referenced: bitIn(words, 'referenced(?! page)|refd?|r|accessed|used') ?? unsaid,
    modified: bitIn(words, 'modified|mod|m') ?? bitIn(words, 'dirty|d') ?? (/\bclean\b/.test(words) ? false : unsaid),
  };
}
