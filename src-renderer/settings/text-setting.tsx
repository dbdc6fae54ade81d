import { useMutation } from '@tanstack/react-query';
import clsx from 'clsx';
import { type ComponentProps, type KeyboardEvent, useId, useState } from 'react';
import type { Input } from '../../src-main/api/contract';
import { Row } from '../components/page';
import { ProblemText } from '../components/problem-text';
import { useHost } from '../host/host';
import { problemOf } from '../host/outcome';
import { isComposing } from '../keyboard/shortcuts';

interface TextSettingProps {
  label: string;
  hint?: string;
  value: string;
  toChange(typed: string): Input<'settings.update'>;
  input: ComponentProps<'input'>;
}

/** Saved on Enter or on leaving the field, and taken back by Escape. What is refused stays, with the reason. */
export function TextSetting({ label, hint, value, toChange, input }: TextSettingProps) {
  const host = useHost();
  const id = useId();
  const [typed, setTyped] = useState<string | null>(null);
  const { mutate, error, reset } = useMutation({
    mutationFn: (text: string) => host.call('settings.update', toChange(text)),
    onSuccess: (_, text) => setTyped((held) => (held === text ? null : held)),
  });

  function save(): void {
    if (typed !== null) mutate(typed);
  }

  function onKeyDown({ key, nativeEvent }: KeyboardEvent): void {
    if (isComposing(nativeEvent)) return;
    if (key === 'Enter') save();
    if (key === 'Escape') {
      setTyped(null);
      reset();
    }
  }

  const refusal = error && (
    <span role="alert" className="text-danger">
      <ProblemText problem={problemOf(error)} />
    </span>
  );
  return (
    <Row label={<label htmlFor={id}>{label}</label>} hint={refusal ?? hint}>
      {(labelling) => (
        <input
          {...input}
          {...labelling}
          id={id}
          aria-invalid={error !== null}
          spellCheck={false}
          value={typed ?? value}
          onChange={(event) => setTyped(event.target.value)}
          onKeyDown={onKeyDown}
          onBlur={save}
          className={clsx('field', input.className)}
        />
      )}
    </Row>
  );
}
