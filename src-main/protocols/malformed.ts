import { Failure } from '../failure';

/** The other side broke the protocol. `what` completes "The other side sent …". */
export function malformed(what: string): Failure {
  return new Failure('protocol', `The other side sent ${what}.`);
}
