const DIRECTION_CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g;
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** With an override in it, a file name that ends in "gpj.exe" would read as ending in "exe.jpg". */
export function withoutOverrides(name: string): string {
  return name.replace(DIRECTION_CONTROLS, '');
}

/** What `<bdi>` does, for plain text: the name cannot reorder the sentence around it. */
export function isolate(name: string): string {
  const plain = withoutOverrides(name);
  return RIGHT_TO_LEFT.test(plain) ? `\u2068${plain}\u2069` : plain;
}
