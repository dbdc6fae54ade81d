export function Keys({ caps }: { caps: string[] }) {
  return (
    <span className="inline-flex shrink-0 gap-0.5">
      {caps.map((cap) => (
        <kbd
          key={cap}
          className="min-w-4.5 rounded border bg-panel px-1 text-center font-medium font-sans text-[11px]/4 text-muted"
        >
          {cap}
        </kbd>
      ))}
    </span>
  );
}
