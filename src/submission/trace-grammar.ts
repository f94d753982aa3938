// The words that students use in the trace.

import { type Grammar, JOB_ID } from './vocabulary.js';

/** `page` is a page that its label does not call placed or replaced. The rest of the line tells which it is. */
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
export type TraceField = (typeof TRACE_FIELDS)[number];

const OF_VICTIM = /^(replaced|victim|evicted|old|status|bit|s)$/;
const NUMBER = ['int'] as const;
const BIT = ['flag', 'int', 'text'] as const;

export const TRACE_GRAMMAR: Grammar<TraceField> = {
  terms: [
    { field: 'jobId', core: JOB_ID },
    { field: 'frame', core: /frame( (num|number|numbers|no|id))?$/, with: /^(in|into|to|from|free)$/ },
    { field: 'placed', core: /^(referenced|requested|faulting|demanded) page/ },
    {
      field: 'other',
      core: /time|clock|\bseq|\bstep|index|\btick|address|offset|\bpc\b|\bfaults?( num| count)?$|position|\bline\b|^reference$|^ref num$|^t$/,
    },
    {
      field: 'other',
      core: /write|\bwb\b|flush|\bnotes?\b|message|comment|remark|action|event|operation|^op$|\btype\b|\bkind\b|disk$/,
      with: /^(back|to|written)$/,
    },
    { field: 'status', core: /\br(ef\w*)? (m|d|mod\w*|dirty)\b|\bm(od\w*)? r(ef\w*)?\b|\b(rm|mr)\b/, with: OF_VICTIM },
    { field: 'replaced', core: /(dirty|modified|clean) page/ },
    { field: 'referenced', core: /referenced|\br(ef\w*)? bit|\brbit|accessed/, with: OF_VICTIM },
    { field: 'referenced', core: /\bref(d|erence)?\b|\br$|^used?$/, with: OF_VICTIM, isWeak: true },
    { field: 'modified', core: /\bmod|dirty|\b[md]( ?bit)?$/, with: OF_VICTIM },
    { field: 'status', core: /\bstat|class|\bbits|flags/, with: OF_VICTIM },
    { field: 'frame', core: /frame|frm|^fr?( num)?$|\bpfn\b/ },
    { field: 'page', core: /\b(placed?|in) (or )?(replaced?|out)\b/, isWeak: true },
    {
      field: 'placed',
      core: /(replaced|evicted) by|\bplac|load|\bnew|incoming|\bin$|^in\b|insert|\bwith\b|request|demand|brought|swapped in/,
      with: /^(swap|swapped)/,
    },
    {
      field: 'replaced',
      core: /\brepl?(ac|\b)|\brpl|\bvict?|evict|\bout\b|outgoing|\bold|remov|swapped/,
      with: /^swap/,
    },
    { field: 'page', core: /page|\bpg|\bvpn|^p( num)?$/ },
    { field: 'jobId', core: /\b(job|process|j)\b/, isWeak: true },
  ],
  neutral: /^(pages?|pg|of|number|numbers|num|no|the|for|was|is)$/,
  takes: {
    jobId: NUMBER,
    placed: NUMBER,
    replaced: NUMBER,
    page: NUMBER,
    frame: NUMBER,
    status: [...BIT, 'ratio'],
    referenced: BIT,
    modified: BIT,
  },
  wanted: { jobId: 10, frame: 10, placed: 3, page: 3, replaced: 2, status: 1, referenced: 1, modified: 1 },
};
