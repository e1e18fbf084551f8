/** Gives the same thing again while it is in steady use, and lets its memory go once it is not. */
export function whileUsed<Value extends object>(make: () => Value): () => Value {
  let last: WeakRef<Value> | undefined;
  return () => {
    const value = last?.deref() ?? make();
    last = new WeakRef(value);
    return value;
  };
}
