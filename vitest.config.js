import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** The recorded cases take longest, so they start first, while the other workers take the rest. */
class RecordedCasesFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => Number(!moduleId.includes('recorded-cases'));
    return (await super.sort(files)).sort((left, right) => rank(left) - rank(right));
  }
}

/** These run whole servers, the command or a browser, and so take a third of the time. */
const SYSTEM_TESTS = [
  'test/{production,deployment,robustness}/*.test.ts',
  'test/example/{browser,init}.test.ts',
  'test/adoption/compare.test.ts',
];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'features', include: ['test/**/*.test.{js,ts}'], exclude: SYSTEM_TESTS } },
      { extends: true, test: { name: 'system', include: SYSTEM_TESTS } },
    ],
    globalSetup: 'test/support/global-setup.ts',
    // Loading lib/ anew for each file would take longer than most files' tests.
    isolate: false,
    // Many tests wait for a server or a database, so no core is set aside.
    maxWorkers: '100%',
    sequence: { sequencer: RecordedCasesFirst },
    testTimeout: 60_000,
    hookTimeout: 120_000,
    coverage: { include: ['lib/**/*.ts'], reporter: ['text-summary', 'html'] },
  },
});
