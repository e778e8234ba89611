module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  maxWorkers: '100%',
  testTimeout: 120_000,
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }] },
  // A dynamic import in the source names the built file.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  // Looking these up through the sandbox's global object makes tight loops many times slower.
  sandboxInjectedGlobals: ['Math', 'Number', 'BigInt', 'Int32Array', 'Float64Array'],
  setupFiles: ['<rootDir>/test/support/seed.ts'],
};
