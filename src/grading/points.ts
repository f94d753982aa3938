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

/** So that nothing short of right shows as full marks. */
export const roundedDown = (points: number): number => Math.floor(100 * points + 1e-7) / 100;

/** Parts in proportion to the weights, which add up to the total. */
export function shareOut(total: number, weights: number[]): number[] {
  const sumOf = (some: number[]): number => some.reduce((sum, weight) => sum + weight, 0);
  const upTo = (count: number): number =>
    sumOf(weights) === 0 ? 0 : cents((total * sumOf(weights.slice(0, count))) / sumOf(weights));
  return weights.map((_, index) => (upTo(index + 1) - upTo(index)) / 100);
}
