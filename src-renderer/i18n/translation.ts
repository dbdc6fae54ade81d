/** The keys of the English text, each with a string, less the singular forms that Chinese does not have. */
export type Translation<English> = {
  [Key in keyof English as Exclude<Key, `${string}_one`>]: English[Key] extends string
    ? string
    : Translation<English[Key]>;
};
