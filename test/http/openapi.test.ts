import { expect, test } from 'vitest';
import { ownService } from '../support/service.js';

test('openapi.yaml is what the schemas generate (`npm run openapi` writes it)', async () => {
  const { url } = await ownService();
  await expect(await (await fetch(`${url}/openapi.yaml`)).text()).toMatchFileSnapshot('../../openapi.yaml');
});
