// The real executor process, except that it misbehaves on a grade whose trace, or first file, asks for that.

import { appendFileSync } from 'node:fs';
import '../../dist/executor-process.js';

const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
const kept = [];
const FAULTS = {
  hangs: () => block(50_000),
  dawdles: () => block(1500),
  dies: () => process.kill(process.pid, 'SIGSEGV'),
  'fills-buffers': () => {
    for (let count = 0; count < 60; count++) kept.push(Buffer.alloc(2 ** 23, 1));
    block(50_000);
  },
};

process.on('message', ({ input }) => {
  const [fault, pidFile] = Buffer.from(input.work?.files[0]?.bytes ?? input.files?.trace ?? '')
    .toString()
    .split(' ');
  if (!Object.hasOwn(FAULTS, fault)) return;
  if (pidFile !== undefined) appendFileSync(pidFile, `${process.pid}\n`);
  FAULTS[fault]();
});
