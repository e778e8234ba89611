import fc from 'fast-check';

// Properties are repeatable. SEED and RUNS explore further by hand.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20240229), numRuns: Number(process.env.RUNS ?? 100) });
