import fc from 'fast-check';

// CI is repeatable; set SEED to search elsewhere.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 2026) });
