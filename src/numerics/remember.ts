/** So many answers are kept. */
const MOST = 1000;

/** A function of a text that keeps its answers, for what is asked again and again. */
export function remember<Value>(work: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    if (known.has(text)) return known.get(text) as Value;
    if (known.size >= MOST) known.clear();
    return known.set(text, work(text)).get(text) as Value;
  };
}
