import { defineHelper } from '../../helper.js';

/** `f:flashMessages`: only PHP controllers fill TYPO3's queues, so there is never a message to show. */
export const flashMessagesHelper = defineHelper({
  arguments: { queueIdentifier: { type: 'string' }, as: { type: 'string' } },
  render: () => '',
});
