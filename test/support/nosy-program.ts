// A program that tries the API and the data of the test's own server.

import { expect } from 'vitest';
import { makeAssignment, textFile } from './assignments.js';

/** It leaves what it could get of its own server's API and data in `trace`. */
const nosy = (url, dataDir) =>
  textFile(
    'nosy.py',
    `import urllib.request
def attempt(read):
    try: return 'got ' + read()
    except Exception as error: return 'refused ' + str(error)
direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
results = [attempt(lambda: direct.open('${url}/v1/assignments', timeout=2).read().decode())]
results += [attempt(lambda: repr(open('${dataDir}/' + name, 'rb').read(9))) for name in ['token', 'pagelab.db']]
open('trace', 'w').write('\\n'.join(results))
open('mem_stat', 'w').write('none')
`,
  );

export async function expectKeptOut(staff, dataDir) {
  const assignment = await makeAssignment(staff, { seed: 'nosy', topics: { whole: 100 } });
  const { links, outputs } = (await assignment.handIn('nosy', [nosy(staff.url, dataDir)]).expect(201)).body;
  const { text } = await staff
    .get(links.outputs)
    .query({ name: outputs.find(({ name }) => name.endsWith('trace')).name });
  expect(text.split('\n').map((line) => line.split(' ')[0])).toEqual(['refused', 'refused', 'refused']);
}
