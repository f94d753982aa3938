// The words that students use in mem_stat.

import { type Grammar, JOB_ID } from './vocabulary.js';

export const JOB_STATISTICS = ['size', 'frames', 'fragmentation', 'length', 'faults', 'clean', 'dirty'] as const;
export type JobStatistic = (typeof JOB_STATISTICS)[number];

export const MEM_STAT_FIELDS = ['jobId', ...JOB_STATISTICS, 'cleanAndDirty', 'outcome', 'free', 'occupied'] as const;
export type MemStatField = (typeof MEM_STAT_FIELDS)[number];

const REPLACED = /^(rep|evict|victim|swap)/;
const OF_MEMORY = /^(frames?|tf|ratio|percent|memory|mem|fraction|util\w*)$/;
const COUNT = ['int'] as const;

export const MEM_STAT_GRAMMAR: Grammar<MemStatField> = {
  terms: [
    { field: 'jobId', core: /(termination|stat\w*|end) of job$/ },
    { field: 'jobId', core: JOB_ID },
    {
      field: 'other',
      core: /time|turnaround|\bwait|clock|\bcpu|priority|arriv|admit|dispatch|\brate\b|\bfile\b|\bafter\b|deliver|snapshot|\bjobs\b|terminations|reserved|invalid|illegal|\baddress|average|\bmean\b|reason|cause|\bat( \w+)?$|\bon page$|^reference$/,
      with: /^(term|finish|end|start|exec|memory|util)/,
    },
    { field: 'cleanAndDirty', core: /clean dirty/, with: REPLACED },
    { field: 'clean', core: /clean|\bcln|\bc rep|\bcp?r\b|\bcp\b|unmod|not (dirty|modified)/, with: REPLACED },
    { field: 'dirty', core: /dirt|\bdrty?|\bd rep|\bdp?r\b|\bdp\b|write ?backs?|modified|written/, with: REPLACED },
    { field: 'fragmentation', core: /frag|frg|^if$|\bwast|\bslack/, with: /^(int|internal|i|size)$/ },
    { field: 'faults', core: /fault|flt|\bpfs?\b|\bmiss/ },
    { field: 'free', core: /free|\bff\b|avail|unused|unalloc/, with: OF_MEMORY },
    {
      field: 'occupied',
      core: /occup|\bocc\b|\baf\b|in use|busy|^used$|(alloc\w*|used)( frames)? (total|tf|ratio|percent)|percent (alloc|used)/,
      with: OF_MEMORY,
    },
    { field: 'occupied', core: /\butil|usage/, with: OF_MEMORY, isWeak: true },
    { field: 'length', core: /execut/, with: /^(ref|instr)/, isWeak: true },
    { field: 'length', core: /len(gth)?\b|\bref|\brsl?\b|string|\bstr\b|instr|access/, with: /^size$/ },
    { field: 'frames', core: /frames used|used frames|^total frames$/, isWeak: true },
    { field: 'frames', core: /frame|frm|alloc|allot|\bfr\b/ },
    { field: 'other', core: /size (in )?pages|^((job|total|num|number of) )?pages$|^(total )?replace\w*$/ },
    { field: 'size', core: /size|bytes|\bsz\b/, with: /^(mem|memory)$/ },
    {
      field: 'outcome',
      core: /normal|\babn|abend|\bterm|status|outcome|result|\bexit|\bend(ed|ing)?\b|state|error|\bok\b|success/,
      with: /^(type|code|message)$/,
    },
    { field: 'jobId', core: /\b(job|process)\b/, isWeak: true },
  ],
  neutral: /^(job|pages?|pgs?|of|number|num|no|total|tot|the|in|count|for|this|per|stats|bytes|b|s)$/,
  takes: {
    jobId: COUNT,
    size: COUNT,
    frames: COUNT,
    fragmentation: COUNT,
    length: COUNT,
    faults: COUNT,
    clean: COUNT,
    dirty: COUNT,
    cleanAndDirty: ['ratio'],
    outcome: ['text', 'flag', 'int'],
    free: ['ratio', 'int'],
    occupied: ['ratio', 'int'],
  },
  wanted: { jobId: 10, size: 10, frames: 10, fragmentation: 10, length: 10, faults: 10, clean: 10, dirty: 10 },
  sideTable: ['free', 'occupied'],
};
