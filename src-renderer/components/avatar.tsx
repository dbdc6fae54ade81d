import clsx from 'clsx';

const sizes = { small: 'size-6 text-[10px]', regular: 'size-9 text-[13px]', large: 'size-16 text-xl' };

interface AvatarProps {
  name: string;
  /** Sets the colour, so that namesakes differ. An unverified peer has none, and is grey. */
  fingerprint: string | null;
  online?: boolean;
  size?: keyof typeof sizes;
}

export function Avatar({ name, fingerprint, online, size = 'regular' }: AvatarProps) {
  const hue = fingerprint && Number.parseInt(fingerprint.slice(0, 4), 16) % 360;
  const tint = {
    background: `light-dark(oklch(91% 0.05 ${hue}), oklch(36% 0.055 ${hue}))`,
    color: `light-dark(oklch(38% 0.08 ${hue}), oklch(91% 0.05 ${hue}))`,
  };
  return (
    <span
      aria-hidden
      style={fingerprint ? tint : undefined}
      className={clsx(
        'relative grid shrink-0 select-none place-items-center rounded-full font-semibold',
        !fingerprint && 'border border-edge border-dashed bg-sunken text-muted',
        sizes[size],
      )}
    >
      {initialsOf(name)}
      {online && (
        <span className="absolute -right-0.5 -bottom-0.5 size-3 rounded-full border-2 border-panel bg-online" />
      )}
    </span>
  );
}

function initialsOf(name: string): string {
  const initials = name.match(/(?<![\p{L}\p{N}\p{M}'’])[\p{L}\p{N}]/gu) ?? ['?'];
  // Two full-width characters do not fit.
  const count = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hira}\p{sc=Kana}]/u.test(name) ? 1 : 2;
  return initials.slice(0, count).join('').toUpperCase();
}
