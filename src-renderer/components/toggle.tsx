import { Switch } from 'radix-ui';

export function Toggle(props: Switch.SwitchProps) {
  return (
    <Switch.Root
      className="h-5.5 w-9.5 shrink-0 rounded-full bg-edge p-0.5 transition-colors data-[state=checked]:bg-accent"
      {...props}
    >
      <Switch.Thumb className="block size-4.5 rounded-full bg-white shadow-sm transition-transform data-[state=checked]:translate-x-4" />
    </Switch.Root>
  );
}
