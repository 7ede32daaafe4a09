import { InputError } from '../../base/errors.js';

/** An algorithm broke its contract. The decider adds which algorithm, where, and on what view. */
export class Mistake extends Error {}

/** A mistake as the user is told it. */
export class AlgorithmFault extends InputError {}
