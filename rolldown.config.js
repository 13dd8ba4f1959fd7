import { isAbsolute } from 'node:path';
import { defineConfig } from 'rolldown';

/** Joins lib/ into a few files, since Node takes longer to find hundreds of modules than to render a site. */
export default defineConfig({
  input: {
    index: 'lib/index.ts',
    'assets/index': 'lib/assets/index.ts',
    'fluid/index': 'lib/fluid/index.ts',
    'typoscript/index': 'lib/typoscript/index.ts',
    'cli/main': 'lib/cli/main.ts',
  },
  platform: 'node',
  external: (name) => !name.startsWith('.') && !isAbsolute(name),
  logLevel: 'warn',
  output: { dir: 'dist', chunkFileNames: 'chunks/[name].js', keepNames: true },
});
