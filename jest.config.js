// The tests use no TLS, and reading these certificates can triple the start of each process that they run.
delete process.env.NODE_EXTRA_CA_CERTS;

// For the workers, which inherit these. Each test file loads its modules and WebAssembly afresh and is soon over, so
// optimising PDFium never pays, and a large young heap saves most garbage collections.
process.execArgv.push('--liftoff-only', '--min-semi-space-size=64', '--max-semi-space-size=64');

module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  // These need Chromium, and git's history: `npm run test:browser` and `npm run test:upgrade` run them.
  testPathIgnorePatterns: ['<rootDir>/test/browser/', '<rootDir>/test/upgrade/'],
  // More than the cores of a small machine, since commands keep to Rossum's rate limit and so mostly wait.
  maxWorkers: 4,
  testTimeout: 60_000,
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }] },
};
