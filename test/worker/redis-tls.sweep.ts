import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { makeAssignment, textFile } from '../support/assignments.js';
import { startServer } from '../support/processes.js';
import { redisServer, SECRET, workerProcess } from '../support/redis.js';
import { clientOf, own, scratchFolder } from '../support/service.js';
import { hasSandbox, hasTools, isRoot } from '../support/tools.js';

describe.skipIf(!hasTools('redis-server') || !hasSandbox)('with Redis and a sandbox', () => {
  test.skipIf(!hasTools('openssl', 'python3'))(
    'over TLS, a program is run, and can neither use Redis nor find its password',
    async () => {
      const [key, cert] = ['key', 'cert'].map((name) => join(scratchFolder(), name));
      const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1`;
      execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
      const tls = ['--tls-cert-file', cert, '--tls-key-file', key, '--tls-auth-clients', 'no'];
      const redis = await own(redisServer({ args: (port) => ['--port', '0', '--tls-port', String(port), ...tls] }));
      const env = {
        PAGELAB_REDIS_URL: redis.url.replace('redis:', 'rediss:'),
        NODE_EXTRA_CA_CERTS: cert,
        PAGELAB_TOKEN: 't',
      };
      const [server, worker] = await Promise.all([
        startServer(scratchFolder(), { env }),
        own(workerProcess(env.PAGELAB_REDIS_URL, { ...env, PAGELAB_SANDBOX: isRoot ? 'spare-user' : '' })),
      ]);

      const program = `import os, socket, ssl
def attempt(read):
    try: return repr(read())
    except OSError as error: return str(error)
def ping():
    connection = ssl._create_unverified_context().wrap_socket(socket.create_connection(('127.0.0.1', ${redis.address.port}), 2))
    connection.send(b'PING\\r\\n')
    return connection.recv(99)
seen = [attempt(ping), repr(os.environ)]
seen += [attempt(lambda: open('/proc/${worker.pid}/' + name, 'rb').read()) for name in ['environ', 'cmdline']]
open('trace', 'w').write('\\n'.join(seen))
open('mem_stat', 'w').write('none')
`;
      const staff = clientOf(server.url, 't');
      const assignment = await makeAssignment(staff, { seed: 'tls', topics: { whole: 100 } });
      const { links, outputs } = (await assignment.handIn('nosy', [textFile('nosy.py', program)]).expect(201)).body;
      const { text } = await staff
        .get(links.outputs)
        .query({ name: outputs.find(({ name }) => name.endsWith('trace')).name });
      expect(text).toContain('INPUT_DIR');
      expect(text).not.toMatch(new RegExp(`PONG|${SECRET}`));
    },
  );
});
