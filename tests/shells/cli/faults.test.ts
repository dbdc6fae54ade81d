import { existsSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../../support/devices';
import { bytesUnder, contentsOf, MIB, noise, sha256, sha256Of } from '../../support/files';
import { failure, run, send, startListener, startSender } from '../../support/peer-commands';
import { startProxy } from '../../support/proxy';
import { available } from '../../support/requirements';

describe('a transfer that is killed half-way', () => {
  const content = noise(64 * MIB);

  async function halfWay() {
    const galley = await startListener();
    const proxy = await startProxy(galley.port);
    const [source, profile] = [folderWith({ note: 'first', survey: content }), folderWith()];
    const args = ['--text', 'here it comes', join(source, 'note'), join(source, 'survey')];
    proxy.holdAfter(32 * MIB);
    const sender = startSender(proxy.address, args, profile);
    await proxy.isHolding();
    await expect.poll(() => bytesUnder(galley.into)).toBeGreaterThan(30 * MIB);

    const again = () => {
      proxy.cut();
      proxy.release();
      return send(proxy.address, args, profile);
    };
    const expectResumed = async () => {
      expect(existsSync(join(galley.into, 'survey'))).toBe(false);
      const { code, lines } = await again();
      expect([code, lines.length]).toEqual([0, 2]);
      expect(lines[1].resumedAt).toBeGreaterThan(30 * MIB);
      expect(proxy.state.forwarded).toBeLessThan(70 * MIB);
      expect(contentsOf(galley.into, sha256)).toEqual({ note: sha256('first'), survey: sha256(content) });
      expect((await run(['list', 'messages', '--profile', galley.profile])).lines).toHaveLength(1);
    };
    return { galley, sender, source, again, expectResumed };
  }

  test('at the sender resumes, matches its hash, and repeats nothing', async () => {
    const { sender, expectResumed } = await halfWay();
    await sender.kill();
    await expectResumed();
  });

  test('at the receiver does too, after the sender has said what happened', async () => {
    const { galley, sender, expectResumed } = await halfWay();
    await galley.kill();
    expect(await sender.result).toMatchObject({
      ...failure('connection to Galley was lost. Run this command again'),
      lines: [{}],
    });
    await startListener(galley);
    await expectResumed();
  });

  test('starts afresh if its file has changed meanwhile, and leaves no part behind', async () => {
    const { galley, sender, source, again } = await halfWay();
    await sender.kill();
    writeFileSync(join(source, 'survey'), 'rewritten');
    expect(await again()).toMatchObject({ code: 0, lines: [{}, { resumedAt: 0 }] });
    await expect.poll(() => contentsOf(galley.into)).toEqual({ note: 'first', survey: 'rewritten' });
  });
});

test('15,000 files arrive, and a message gets through while they are on their way', {
  timeout: 300_000,
}, async () => {
  const galley = await startListener();
  const proxy = await startProxy(galley.port);
  const files = Array.from({ length: 15_000 }, (_, index) => [
    `logs/${index % 50}/${index}.log`,
    `${index} `.repeat(50),
  ]);
  const source = folderWith(Object.fromEntries(files));
  proxy.holdAfter(3 * MIB);
  const sender = startSender(proxy.address, [join(source, 'logs')]);
  await proxy.isHolding();

  expect(await send(galley.address, ['--text', 'meanwhile'])).toMatchObject({ code: 0 });
  proxy.release();
  expect(await sender.result).toMatchObject({ code: 0 });
  expect(contentsOf(galley.into)).toEqual(contentsOf(source));
});

test.runIf(process.platform === 'linux')(
  'a file of a gigabyte keeps each side under 200 MB',
  { timeout: 300_000 },
  async () => {
    const galley = await startListener();
    // The sender's engine runs in a process that stays, so that its peak can still be read afterwards.
    const bridge = await startListener({ name: 'Bridge' });
    const path = join(folderWith({ image: '' }), 'image');
    truncateSync(path, 1e9);

    expect(await send(galley.address, [path], bridge.profile)).toMatchObject({
      code: 0,
      lines: [{ bytes: 1e9 }],
    });
    for (const { child } of [galley, bridge]) {
      const peakKib = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]);
      expect(peakKib * 1024).toBeLessThan(200e6);
    }
  },
);

describe.runIf(available('small-disk'))('a full disk', () => {
  test('that also holds the profile is named on both sides, keeps what arrived, and is resumed from', async () => {
    const disk = folderWith();
    const mount =
      'mount -t tmpfs -o size=24m tmpfs "$0" && head -c 12000000 /dev/zero > "$0/junk" && exec "$@"';
    const prefix = ['unshare', '-Urm', 'sh', '-c', mount, disk];
    const galley = await startListener({ profile: join(disk, 'profile'), into: join(disk, 'in'), prefix });
    const inside = `/proc/${galley.child.pid}/root${disk}`;
    const content = noise(16 * MIB);
    const [args, profile] = [[join(folderWith({ survey: content }), 'survey')], folderWith()];

    expect(await send(galley.address, args, profile)).toEqual(failure("receiver's disk is full"));
    await expect
      .poll(() => galley.output.stderr)
      .toContain(`The disk that holds ${join(disk, 'in')} is full`);
    const kept = bytesUnder(join(inside, 'in'));
    expect(kept).toBeGreaterThan(8 * MIB);

    rmSync(join(inside, 'junk'));
    expect(await send(galley.address, args, profile)).toMatchObject({
      code: 0,
      lines: [{ resumedAt: kept }],
    });
    expect(await sha256Of(join(inside, 'in/survey'))).toBe(sha256(content));
  });
});
