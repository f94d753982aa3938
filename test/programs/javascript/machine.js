// A student's program, written apart from src so that it checks the grader rather than mirrors it.
// `habits` has its fair readings by name, its `mistakes`, and any `settings` that differ from those of 2017.

const SETTINGS_OF_2017 = {
  frames: 128,
  pageSize: 256,
  pageTableEntries: 128,
  allocationDivisor: 4,
  framesPerJob: null,
  maxJobs: 15,
  quanta: [10, 16, 24, 40],
  turns: [3, 5, 6],
  instructionTime: 2,
  ioTime: 12,
  pageFaultTime: 10,
  snapshotEvery: 4,
  boostEvery: null,
  policy: 'nru',
};

const TIES = {
  'lowest-page': (a, b) => a.page - b.page,
  'highest-page': (a, b) => b.page - a.page,
  oldest: (a, b) => a.loadedAt - b.loadedAt,
  newest: (a, b) => b.loadedAt - a.loadedAt,
  'lowest-frame': (a, b) => a.frame - b.frame,
};

class Paging {
  constructor(habits, has, settings) {
    Object.assign(this, {
      habits,
      has,
      settings,
      trace: [],
      running: new Set(),
      totals: { faults: 0, clean: 0, dirty: 0 },
    });
    this.free = Array.from({ length: settings.frames }, (_, frame) => frame + (habits.firstFrame ?? 0));
    this.spare = settings.frames;
  }

  newJob(jobId, size, file, references) {
    const { has } = this;
    const { pageSize, allocationDivisor, framesPerJob } = this.settings;
    const pages = Math[has('pages-rounded-down') ? 'floor' : 'ceil'](size / pageSize);
    const divided = Math[has('allotment-rounded-down') ? 'floor' : 'ceil'](pages / allocationDivisor);
    const share =
      (framesPerJob === null ? divided : Math.min(pages, framesPerJob)) + Number(has('allotment-one-too-many'));
    const counts = { at: 0, hand: 0, faults: 0, clean: 0, dirty: 0, placed: 0 };
    return {
      jobId,
      size,
      file,
      references,
      pages,
      allotment: Math.max(1, share),
      resident: [],
      wasModified: new Set(),
      stale: new Set(),
      ...counts,
    };
  }

  count(job, counter) {
    job[counter]++;
    this.totals[counter]++;
  }

  turnHand(job) {
    const ring = job.resident.toSorted((a, b) => a.position - b.position);
    if (this.has('hand-restarts')) job.hand = 0;
    for (; ring[job.hand].referenced; job.hand = (job.hand + 1) % ring.length) ring[job.hand].referenced = false;
    const victim = ring[job.hand];
    if (!this.has('hand-stays-on-victim')) job.hand = (job.hand + 1) % ring.length;
    return victim;
  }

  victimOf(job) {
    const { has } = this;
    const wrongPolicy = this.settings.policy === 'lru' ? 'fifo' : 'lru';
    const policy = has('wrong-policy') ? wrongPolicy : this.settings.policy;
    if (has('same-frame-replaced')) return job.resident.find(({ position }) => position === 0);
    if (policy === 'clock') return this.turnHand(job);
    if (has('reference-bits-cleared-before-choice')) for (const entry of job.resident) entry.referenced = false;
    const classOf = ({ referenced, modified }) =>
      has('class-order-swapped')
        ? 2 * modified + referenced
        : 2 * referenced + (has('modified-bit-ignored') ? 0 : modified);
    const byClass = (a, b) => classOf(a) - classOf(b) || TIES[this.habits.victimTie ?? 'lowest-page'](a, b);
    return job.resident.toSorted({ nru: byClass, fifo: TIES.oldest, lru: (a, b) => a.usedAt - b.usedAt }[policy])[0];
  }

  load(job, page, time) {
    const { has } = this;
    this.count(job, 'faults');
    const victim = job.resident.length < job.allotment ? null : this.victimOf(job);
    const frame = victim?.frame ?? this.free.shift() ?? (has('frames-not-released') ? this.spare++ : 0);
    const victimReferenced = victim && victim.referenced && !has('status-after-clearing');
    const row = {
      time,
      jobId: job.jobId,
      page,
      frame,
      victimPage: victim?.page ?? null,
      victimReferenced,
      victimModified: victim?.modified ?? null,
    };
    if (victim !== null || !has('placements-not-traced')) this.trace.push(row);
    if (victim === null) {
      job.placed++;
    } else {
      this.count(job, victim.modified ? 'dirty' : 'clean');
      if (victim.modified && this.habits.reloadedPage === 'keeps-modified') job.wasModified.add(victim.page);
      if (has('victim-left-resident')) job.stale.add(victim.page);
      job.resident = job.resident.filter((other) => other !== victim);
      for (const other of job.resident) other.modified &&= !has('modified-bits-cleared');
    }
    const clearsBits =
      this.settings.policy === 'clock'
        ? has('reference-bits-cleared-without-hand')
        : !has('reference-bits-never-cleared');
    if ((victim !== null && clearsBits) || has('bits-cleared-on-placement')) {
      for (const owner of has('bits-cleared-for-all-jobs') ? this.running : [job])
        for (const other of owner.resident) other.referenced = false;
    }
    job.resident.push({
      page,
      frame,
      position: victim?.position ?? job.resident.length,
      loadedAt: job.at,
      usedAt: job.at,
      referenced: false,
      modified: job.wasModified.has(page),
    });
  }

  isBad(job, code, page) {
    const { has } = this;
    if (!'prw'.includes(code)) return true;
    if (page >= this.settings.pageTableEntries && has('crashes-past-the-table'))
      throw new RangeError(`Index ${page} out of bounds for length ${this.settings.pageTableEntries}`);
    if (has('no-address-check') || page < job.pages + Number(has('address-check-off-by-one'))) return false;
    if (this.habits.invalidReferenceIsFault) this.count(job, 'faults');
    return true;
  }

  /** Says what the next reference does: `bad`, `fault`, or its code once it has executed. */
  step(job, time) {
    const { has } = this;
    const text = job.references[job.at];
    const [code, page] = [text[0], Number(text.slice(1, has('one-digit-pages') ? 2 : undefined))];
    if (this.isBad(job, code, page)) return 'bad';
    const isResident = job.resident.some((entry) => entry.page === page);
    if (!isResident && !job.stale.has(page) && !(has('data-references-never-fault') && code !== 'p')) {
      this.load(job, page, time);
      if (has('faulting-reference-skipped')) job.at++;
      else if (this.habits.faultCompletes) this.step(job, time);
      return 'fault';
    }
    const entry = job.resident.find((other) => other.page === page) ?? {};
    Object.assign(entry, {
      referenced: entry.referenced || code !== 'w' || !has('write-sets-no-reference-bit'),
      usedAt: code !== 'p' && has('data-references-not-uses') ? entry.usedAt : job.at,
    });
    job.at++;
    const writes = (code === 'w' && !has('write-never-modifies')) || (code === 'r' && has('read-sets-modified'));
    entry.modified = writes || (entry.modified && !has('modified-bit-overwritten'));
    return code;
  }

  release(job) {
    const frames = job.resident.map(({ frame }) => frame).slice(Number(this.has('leaked-frame')));
    if (!this.has('frames-not-released'))
      this.free[this.habits.releasedFrames === 'head' ? 'unshift' : 'push'](...frames);
    if (this.habits.releasedFrames === 'sorted') this.free.sort((a, b) => a - b);
    this.running.delete(job);
  }

  report(job, isNormal, time) {
    const { has, habits } = this;
    const counts = has('counters-not-reset') ? this.totals : job;
    const miscounted = has('all-replacements-clean') ? counts.dirty : 0;
    const replaced = [
      counts.clean + miscounted + (has('placements-counted-clean') ? job.placed : 0),
      counts.dirty - miscounted,
    ];
    const [clean, dirty] = has('clean-dirty-swapped') ? replaced.reverse() : replaced;
    const { pageSize } = this.settings;
    const waste = job.pages * pageSize - job.size || (has('fragmentation-of-full-page') ? pageSize : 0);
    const loads = job.placed + job.clean + job.dirty;
    const executed = { executed: job.at, 'executed-plus-one': job.at + 1 }[habits.abnormalLength];
    return {
      jobId: job.jobId,
      file: job.file,
      isNormal,
      badReference: job.references[job.at],
      size: habits.sizeUnit === 'pages' ? job.pages : job.size,
      pages: job.pages,
      frames: habits.framesColumn === 'used' ? job.resident.length : job.allotment,
      fragmentation: has('fragmentation-is-remainder') ? job.size % pageSize : waste,
      length: ((isNormal ? undefined : executed) ?? job.references.length) + (has('length-counts-retries') ? loads : 0),
      faults:
        counts.faults - (has('placements-not-counted') ? job.placed : 0) + (has('faults-counted-twice') ? loads : 0),
      clean,
      dirty,
      time,
    };
  }
}

class System {
  constructor(read, habits) {
    const has = (mistake) => (habits.mistakes ?? []).includes(mistake);
    const settings = { ...SETTINGS_OF_2017, ...habits.settings };
    Object.assign(this, {
      settings,
      boosts: 0,
      read,
      habits,
      has,
      paging: new Paging(habits, has, settings),
      clock: 0,
      reserved: 0,
      jobs: [],
      waiting: [],
      blocked: [],
    });
    this.subqueues = settings.quanta.map(() => []);
    this.last = settings.quanta.length - 1;
    this.quanta = has('wrong-quanta') ? settings.quanta.toReversed() : settings.quanta;
    this.turns = settings.turns.map((turns) => (has('wrong-turns') ? 1 : turns));
    this.arrivals = read('arrivals')
      .trim()
      .split(/\r?\n/)
      .map((line) => line.trim().split(/\s+/));
    const zero = this.arrivals.findIndex(([id]) => id === '0');
    if (has('zero-line-ends-input') && zero >= 0) this.arrivals.length = zero;
    if (has('last-job-dropped')) this.arrivals.pop();
  }

  get hasRoom() {
    const limit = this.has('no-multiprogramming') ? 1 : this.has('no-job-limit') ? Infinity : this.settings.maxJobs;
    return (
      this.paging.running.size < limit &&
      (this.has('frames-promised-twice') || this.settings.frames - this.reserved >= (this.habits.usedUpBelow ?? 1))
    );
  }

  admit(job) {
    if (!this.hasRoom || (this.reserved + job.allotment > this.settings.frames && !this.has('frames-promised-twice')))
      return false;
    this.reserved += job.allotment;
    this.paging.running.add(job);
    this.subqueues[0].push(Object.assign(job, { level: 0, turns: 0 }));
    return true;
  }

  load(readsArrivals, isFirst) {
    const { has, habits } = this;
    const stopsAtMisfit = has('stops-at-first-misfit');
    if (has('job-queue-never-retried')) this.waiting = [];
    else if (stopsAtMisfit) while (this.waiting.length > 0 && this.admit(this.waiting[0])) this.waiting.shift();
    else this.waiting = this.waiting.filter((job) => !this.admit(job));

    const { frames, pageSize, pageTableEntries } = this.settings;
    let bytes =
      isFirst && habits.initialAdmission !== 'frames' && !has('frames-promised-twice') ? frames * pageSize : Infinity;
    while (readsArrivals && this.hasRoom && this.arrivals.length > 0 && !(stopsAtMisfit && this.waiting.length > 0)) {
      const [id, size, file] = this.arrivals.shift();
      if (id === '0') return;
      const job = this.paging.newJob(Number(id), Number(size), file, this.read(file).trim().split(/\s+/));
      if (job.pages > pageTableEntries || job.allotment > frames) continue;
      const isPastBytes = job.size > bytes;
      if (!isPastBytes && this.admit(job)) bytes -= job.size;
      else this.waiting.push(job);
      if (isPastBytes && habits.initialAdmission === 'bytes-then-stops') return;
    }
  }

  boostIfDue() {
    const { boostEvery } = this.settings;
    if (boostEvery === null || Math.floor(this.clock / boostEvery) === this.boosts) return;
    this.boosts = Math.floor(this.clock / boostEvery);
    this.subqueues = this.subqueues.map((_, level) => (level === 0 ? this.subqueues.flat() : []));
    for (const job of this.paging.running) Object.assign(job, { level: 0, turns: 0 });
  }

  wake() {
    if (this.habits.wakeOrder !== 'fifo') this.blocked.sort((a, b) => a.wakeTime - b.wakeTime);
    while (this.blocked[0]?.wakeTime <= this.clock) this.subqueues[this.blocked[0].level].push(this.blocked.shift());
  }

  spendTurn(job) {
    if (this.has('round-robin') || job.level === this.last || ++job.turns < this.turns[job.level]) return;
    Object.assign(job, { level: job.level + 1, turns: 0 });
  }

  block(job, time, countsAsIo, isAtQuantumEnd) {
    if (countsAsIo && job.level === this.last) job.level = this.has('no-lift') ? this.last : 0;
    else if (countsAsIo && isAtQuantumEnd && this.habits.ioAtQuantumEnd !== 'resets-turns') this.spendTurn(job);
    else if (countsAsIo) job.turns = 0;
    job.wakeTime = this.clock + time;
    this.blocked.push(job);
  }

  /** Says whether the job ended. */
  dispatch(job) {
    const { has, habits } = this;
    const end = has('no-quantum') ? Infinity : this.clock + this.quanta[job.level];
    while (job.at < job.references.length) {
      if (this.clock >= end) {
        this.spendTurn(job);
        if (habits.wokenGoAhead) this.wake();
        this.subqueues[job.level].push(job);
        return false;
      }
      const event = this.paging.step(job, this.clock);
      if (event === 'bad') return this.terminate(job, false);
      if (event !== 'fault' || habits.faultCosts || habits.faultCompletes) this.clock += this.settings.instructionTime;
      const skipsIo = has('io-does-not-block') || (habits.finalIo === 'skip' && job.at === job.references.length);
      if (event === 'p' || (event === 'fault' ? has('faults-do-not-block') : skipsIo)) continue;
      this.block(
        job,
        event === 'fault' ? this.settings.pageFaultTime : (habits.ioTime ?? this.settings.ioTime),
        event !== 'fault' || habits.faultCountsAsIo !== false,
        this.clock >= end,
      );
      return false;
    }
    return this.terminate(job, true);
  }

  terminate(job, isNormal) {
    const { has, habits, paging } = this;
    const { frames, snapshotEvery } = this.settings;
    const freeFrames = () =>
      habits.snapshotCounts === 'reserved' ? frames - this.reserved : paging.free.length - (paging.spare - frames);
    const [report, before] = [paging.report(job, isNormal, this.clock), freeFrames()];
    paging.release(job);
    this.reserved -= job.allotment;
    const free = has('utilization-not-measured') ? frames / 2 : habits.snapshotBeforeRelease ? before : freeFrames();
    const isDue = (this.jobs.length + 1) % (snapshotEvery - Number(has('snapshot-interval'))) === 0;
    this.jobs.push({ ...report, free: isDue ? (has('ratios-swapped') ? frames - free : free) : null });
    return true;
  }

  run() {
    for (
      let [isFirst, hasEnded] = [true, false];
      this.arrivals.length + this.waiting.length + this.paging.running.size > 0;
      isFirst = false
    ) {
      this.boostIfDue();
      this.wake();
      this.load(
        isFirst ||
          hasEnded ||
          this.habits.loaderRuns === 'every-cycle' ||
          this.subqueues.every(({ length }) => length === 0),
        isFirst,
      );
      const job = this.subqueues[this.has('lowest-subqueue-first') ? 'findLast' : 'find'](
        ({ length }) => length > 0,
      )?.shift();
      hasEnded = job !== undefined && this.dispatch(job);
      if (job === undefined) this.clock = Math.max(this.clock, this.blocked[0]?.wakeTime ?? 0);
    }
  }
}

/** Each job comes with `free`, the free frames after it, if a snapshot is due then. */
export function simulate(read, habits = {}) {
  const system = new System(read, habits);
  system.run();
  const {
    jobs,
    has,
    paging: { trace },
  } = system;
  if (has('output-cut-short')) return { jobs, trace: trace.slice(0, Math.floor(0.6 * trace.length)) };
  return { jobs: has('output-repeats') ? jobs.flatMap((job) => [{ ...job, free: null }, job]) : jobs, trace };
}
