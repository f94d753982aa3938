// Arithmetic on points, which are kept in hundredths so that they add up exactly.

const cents = (points: number): number => Math.round(100 * points);

export const totalOf = (points: number[]): number => points.reduce((total, value) => total + cents(value), 0) / 100;

interface Marks {
  score: number;
  maxScore: number;
}

export const totalsOf = (parts: Marks[]): Marks => ({
  score: totalOf(parts.map(({ score }) => score)),
  maxScore: totalOf(parts.map(({ maxScore }) => maxScore)),
});

/** In hundredths of a point. It keeps a product such as 0.29 × 100 from rounding down to 28. */
const FLOAT_TOLERANCE = 1e-7;

/** Scores are rounded down, so that nothing short of right shows as full marks. */
export const roundedDown = (points: number): number => Math.floor(100 * points + FLOAT_TOLERANCE) / 100;

/** The same share of another total, to the nearest hundredth. */
export function scaled(score: number, total: number, newTotal: number): number {
  return total === newTotal || total === 0 ? score : cents((score * newTotal) / total) / 100;
}

/** Splits a total in proportion to the weights. Running totals are what is rounded, so the parts add up exactly. */
export function shareOut(total: number, weights: number[]): number[] {
  const sumOf = (some: number[]): number => some.reduce((sum, weight) => sum + weight, 0);
  const upTo = (count: number): number =>
    sumOf(weights) === 0 ? 0 : cents((total * sumOf(weights.slice(0, count))) / sumOf(weights));
  return weights.map((_, index) => (upTo(index + 1) - upTo(index)) / 100);
}
