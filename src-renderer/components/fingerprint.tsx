/** Groups of four digits, as people read them out to each other. */
export function inGroups(digits: string): string {
  return digits.toUpperCase().replace(/(.{4})(?!$)/g, '$1 ');
}

/** Always four lines of four groups, so that two screens can be compared line by line. */
export function Fingerprint({ value }: { value: string }) {
  return (
    <code translate="no" className="block w-[20ch] shrink-0 font-mono text-[13px]/5">
      {inGroups(value)}
    </code>
  );
}

export function LabelledFingerprint({ label, value }: { label: string; value: string }) {
  return (
    <figure>
      <figcaption className="mb-1.5 font-medium text-muted text-xs">{label}</figcaption>
      <div className="flex justify-center rounded-lg border bg-canvas px-3 py-2.5">
        <Fingerprint value={value} />
      </div>
    </figure>
  );
}
