import type { Awaitable } from '../async/awaitable.js';
import type { Services } from '../render/services.js';
import type { PageRequest } from '../routing/request.js';
import type { Refusal } from '../routing/route.js';
import { type Answer, HTML_TYPE } from './answer.js';

type LookUp = (url: string) => Awaitable<Answer | Refusal | undefined>;

/** What the site's `errorHandling` answers a refusal with. Undefined if it has no handler that works. */
export async function errorPage(
  refusal: Refusal,
  request: PageRequest,
  services: Services,
  lookUp: LookUp,
): Promise<Answer | undefined> {
  const handler = await services.router.errorHandler(refusal, request);
  if (handler?.type !== 'Page' || handler.url === undefined) return undefined;
  const page = await lookUp(handler.url);
  if (!page || 'kind' in page) return undefined;
  return {
    status: refusal.status,
    headers: { 'content-type': page.headers['content-type'] ?? HTML_TYPE },
    body: page.body,
  };
}
