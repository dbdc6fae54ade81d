import clsx from 'clsx';
import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import type { Shortcut } from '../keyboard/shortcuts';
import { Hint } from './hint';

const looks = {
  primary: 'bg-accent text-white hover:bg-accent-deep',
  plain: 'border border-edge bg-raised text-ink hover:bg-sunken',
  quiet: 'text-muted hover:bg-hover hover:text-ink aria-expanded:bg-hover aria-expanded:text-ink',
  danger: 'border border-edge bg-raised text-danger hover:bg-danger-soft',
};

const sizes = {
  small: 'h-7 gap-1.5 rounded-md px-2.5 text-[13px]',
  regular: 'h-9 gap-2 rounded-lg px-3.5',
  icon: 'size-8 rounded-lg',
};

type Look = keyof typeof looks;
type Size = keyof typeof sizes;

/** For a link that should look like a button. */
export function buttonClass(look: Look, size: Size): string {
  return clsx(
    'inline-flex shrink-0 items-center justify-center whitespace-nowrap font-medium transition-colors',
    'disabled:pointer-events-none disabled:bg-sunken disabled:text-muted',
    looks[look],
    sizes[size],
  );
}

interface ButtonProps extends ComponentProps<'button'> {
  look?: Look;
  size?: Size;
  icon?: LucideIcon;
}

export function Button({
  look = 'plain',
  size = 'regular',
  icon: Icon,
  className,
  children,
  ...rest
}: ButtonProps) {
  return (
    <button type="button" className={clsx(buttonClass(look, size), className)} {...rest}>
      {Icon && <Icon className={clsx(size === 'small' && 'size-3.5', size === 'icon' && 'size-4.5')} />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, 'size' | 'children'> {
  icon: LucideIcon;
  label: string;
  shortcut?: Shortcut;
}

export function IconButton({ label, shortcut, look = 'quiet', ...rest }: IconButtonProps) {
  return (
    <Hint label={label} shortcut={shortcut}>
      <Button aria-label={label} look={look} size="icon" {...rest} />
    </Hint>
  );
}
