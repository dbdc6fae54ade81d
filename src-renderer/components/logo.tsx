import icon from '../../resources/icon.svg';

export function Logo({ className }: { className: string }) {
  return <img src={icon} alt="" draggable={false} className={className} />;
}
