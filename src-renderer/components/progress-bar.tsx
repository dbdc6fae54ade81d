interface ProgressBarProps {
  label: string;
  done: number;
  total: number;
  /** Grey: it is not moving now. */
  idle?: boolean;
}

export function ProgressBar({ label, done, total, idle }: ProgressBarProps) {
  const percent = total > 0 ? Math.min(100, (100 * done) / total) : 0;
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={Math.floor(percent)}
      className="h-1.5 overflow-hidden rounded-full bg-line"
    >
      <div
        style={{ width: `${percent}%` }}
        className={`h-full rounded-full transition-[width] ease-linear ${idle ? 'bg-muted' : 'bg-accent-ink'}`}
      />
    </div>
  );
}
