import { defineConfig } from 'vitest/config';

const common = {
  setupFiles: ['test/support/setup.js'],
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 15_000, interval: 25 } },
};
const project = (name, ...include) => ({ test: { ...common, name, include } });

export default defineConfig({
  test: {
    projects: [
      project('unit', 'test/{shared,main,renderer,docs}/**/*.test.js'),
      project('browser', 'test/e2e/browser/*.test.js'),
      // The rest need more than Node and npm, so "npm test" leaves them to CI. They fail, never skip, without it.
      project('desktop', 'test/e2e/desktop/*.test.js'),
      project('package', 'test/e2e/package/*.test.js'),
      project('segyio', 'test/segyio/*.test.js'),
      project('corpus', 'test/corpus/*.test.js'),
    ],
  },
});
