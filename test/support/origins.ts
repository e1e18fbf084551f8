/** Origins from a short form: each is its source, or its source and its unit. */
export const originsOf = (short) =>
  Object.fromEntries(
    Object.entries(short).map(([role, origin]) => {
      const [source, unit] = [origin].flat();
      return [role, { source, unit }];
    }),
  );
