/**
 * The real roots of a polynomial, ascending. Coefficients come highest power first.
 *
 * Between two roots of its derivative a polynomial only rises or only falls, so bisection finds each root to the last
 * bit, where the closed formulas for cubics and quartics lose half their digits.
 */
export function findRealRoots(coefficients: readonly number[]): number[] {
  const [leading, ...rest] = coefficients;
  if (leading === undefined || rest.length === 0 || !coefficients.every(Number.isFinite)) return [];
  if (leading === 0) return findRealRoots(rest);

  const evaluate = (x: number): number => coefficients.reduce((sum, coefficient) => sum * x + coefficient, 0);
  const roundingError = (x: number): number =>
    8 * Number.EPSILON * coefficients.reduce((sum, coefficient) => sum * Math.abs(x) + Math.abs(coefficient), 0);
  const signAt = (x: number): number => (Math.abs(evaluate(x)) <= roundingError(x) ? 0 : Math.sign(evaluate(x)));

  const bound = 2 + 2 * Math.max(...rest.map((coefficient) => Math.abs(coefficient / leading)));
  const turns = findRealRoots(
    coefficients.slice(0, -1).map((coefficient, index) => coefficient * (rest.length - index)),
  );
  const roots: number[] = [];
  let low = -bound;
  for (const high of [...turns, bound]) {
    if (signAt(high) === 0) roots.push(high);
    else if (signAt(low) * signAt(high) < 0) roots.push(bisect(evaluate, low, high));
    low = high;
  }
  return roots;
}

function bisect(evaluate: (x: number) => number, from: number, to: number): number {
  if (from < 0 && to > 0 && evaluate(0) === 0) return 0;
  const rises = evaluate(from) < 0;
  let low = from;
  let high = to;
  for (;;) {
    const middle = (low + high) / 2;
    const value = evaluate(middle);
    if (value === 0 || !(middle > low && middle < high)) return middle;
    if (value < 0 === rises) low = middle;
    else high = middle;
  }
}
