import fc from 'fast-check';

/** The same cases at every run, so that a failure is a bug and never luck. */
export const holds = (property, numRuns = 300) => fc.assert(property, { seed: 7410, numRuns });

export const cuts = fc.array(fc.nat(), { maxLength: 24 });

/** Cuts bytes at those places, each taken modulo the length. */
export function cutAt(bytes, places) {
  const edges = [0, ...places.map((place) => place % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  return edges.slice(1).map((end, index) => bytes.subarray(edges[index], end));
}
