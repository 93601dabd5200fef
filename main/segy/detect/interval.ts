/** The binary header's interval in µs, or 0. Only a `modern` header has the extended one. */
export function declaredInterval(declared: (name: string) => number, modern: boolean): number {
  const extended = modern ? declared('exthdt') : 0;
  return extended > 1e-9 && extended < 1e12 ? extended : declared('hdt');
}
