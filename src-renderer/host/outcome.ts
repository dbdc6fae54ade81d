import type { Call, CallName, Outcome, Problem } from '../../src-main/api/contract';

export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export const interrupted: Problem = { kind: 'interrupted', message: 'The connection to the engine is down.' };

export function problemOf(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  return { kind: 'internal', message: error instanceof Error ? error.message : String(error) };
}

export function unwrap(outcome: Outcome): unknown {
  if ('problem' in outcome) throw new ProblemError(outcome.problem);
  return outcome.result;
}

/** Gives a transport the contract's types. The far side is compiled against the same contract. */
export function typedCall<Names extends CallName>(
  send: (name: Names, input: unknown) => Promise<Outcome>,
): Call<Names> {
  return (async (name: Names, input?: unknown) => unwrap(await send(name, input))) as Call<Names>;
}
