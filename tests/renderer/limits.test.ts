import { expect, test } from 'vitest';
import { engineLimits } from '../../src-main/engine/limits';
import { viewLimits } from '../../src-renderer/limits';

test('the views refuse just what the engine would', () => {
  const { nameLength, textLength, queryLength } = engineLimits;
  expect(viewLimits).toMatchObject({ nameLength, textLength, queryLength });
});
