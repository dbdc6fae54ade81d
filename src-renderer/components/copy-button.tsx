import { Check, Copy } from 'lucide-react';
import { useState } from 'react';
import { useTranslation } from 'react-i18next';
import { useAttempt } from '../data/use-attempt';
import { IconButton } from './button';

export function CopyButton({ text }: { text: string }) {
  const { t } = useTranslation();
  const attempt = useAttempt();
  const [copied, setCopied] = useState(false);
  return (
    <IconButton
      icon={copied ? Check : Copy}
      label={t(copied ? 'common.copied' : 'common.copy')}
      onClick={async () => setCopied(await attempt(navigator.clipboard.writeText(text)))}
      onBlur={() => setCopied(false)}
      className="[&>svg]:size-4"
    />
  );
}
