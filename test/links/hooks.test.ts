import { expect, it } from 'vitest';
import type { Context } from '../../lib/render/context.js';
import type { Extension } from '../../lib/render/extension.js';
import { createUrl } from '../../lib/render/links/create-link.js';
import { Registry } from '../../lib/render/registry.js';
import { renderLab } from '../support/lab.js';

const extension: Extension = {
  linkFragment: async (fragment) => `about-${fragment}`,
  afterLink(link) {
    link.url = `https://${link.site?.identifier}.example${link.url}`;
  },
};

it('lets an extension change the fragment and the finished link', async () => {
  function url(_content: unknown, _conf: unknown, context: Context) {
    Object.assign(context.services, { registry: new Registry([extension]) });
    return createUrl({ parameter: '10#11' }, context);
  }
  const options = { userFuncs: { 'Lab\\Links->url': url } };
  expect(await renderLab('page.10 = USER\npage.10.userFunc = Lab\\Links->url', { options })).toBe(
    'https://main.example/about#about-c11',
  );
});
