/** An algorithm broke its contract. The decider adds which algorithm, where, and on what view. */
export class Mistake extends Error {}
