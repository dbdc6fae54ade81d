/** Listeners and mDNS on one port, kept in line with a plan as interfaces come and go. */
import { type Failure, type Problem, toProblem } from '../../failure';
import type { Address } from '../../net/address';
import type { Connection } from '../../net/connection';
import { listInterfaces, type NetworkInterface } from '../../net/interfaces';
import { type Listener, listen } from '../../net/listen';
import { Discovery, type Sighting } from '../../peer/discovery';
import { HALLWAY_ALPN } from '../../protocols/minet/packets';
import type { Core } from '../core';

export interface Plan {
  /** `undefined` stands for every address. */
  hosts: (string | undefined)[];
  /** With 0, the first listener picks a free one for all. */
  port: number;
  discoverOn: NetworkInterface[];
}

export interface StationHooks {
  plan(interfaces: NetworkInterface[]): Plan;
  onConnection(connection: Connection): void;
  onSighting(sighting: Sighting): void;
}

/** No platform tells Node when an interface changes. */
const POLL_MS = 5_000;

export class Station {
  port = 0;
  /** Why one of the planned listeners is missing. */
  problem: Problem | null = null;
  private readonly listeners = new Map<string | undefined, Listener>();
  /** By interface name and IPv4 address. */
  private readonly discoveries = new Map<string, { name: string; discovery: Discovery }>();
  private readonly poll = setInterval(() => this.refresh(), POLL_MS);
  private latest: Promise<void> = Promise.resolve();
  private isClosed = false;

  constructor(
    private readonly core: Core,
    private readonly hooks: StationHooks,
  ) {}

  get addresses(): Address[] {
    return Array.from(this.listeners.values(), ({ address }) => address);
  }

  /** Nothing if mDNS was not started on that interface. */
  discoveryOn(name: string): { failure: Failure | undefined } | undefined {
    return [...this.discoveries.values()].find((entry) => entry.name === name)?.discovery;
  }

  refresh(): Promise<void> {
    const before = this.latest;
    this.latest = this.core.tasks.spawn(() => before.then(() => this.follow(this.currentPlan())));
    return this.latest;
  }

  search(): void {
    for (const { discovery } of this.discoveries.values()) discovery.search();
  }

  close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.poll);
    return this.refresh();
  }

  private currentPlan(): Plan {
    return this.isClosed ? { hosts: [], port: 0, discoverOn: [] } : this.hooks.plan(listInterfaces());
  }

  private async follow({ hosts, port, discoverOn }: Plan): Promise<void> {
    const hasMoved = port !== 0 && port !== this.port;
    for (const [host, listener] of this.listeners) {
      if (hosts.includes(host) && !hasMoved) continue;
      listener.close();
      this.listeners.delete(host);
    }
    if (hasMoved || this.listeners.size === 0) this.port = port;

    const problems: Problem[] = [];
    for (const host of hosts) {
      await this.listenOn(host).catch((error: unknown) => problems.push(toProblem(error)));
    }
    this.problem = problems[0] ?? null;
    await this.discoverOn(this.listeners.size > 0 ? discoverOn : []);
  }

  private async listenOn(host: string | undefined): Promise<void> {
    if (this.listeners.has(host)) return;
    const listener = await listen({
      host,
      port: this.port,
      tls: { credentials: this.core.identity, protocol: HALLWAY_ALPN },
      patienceMs: this.core.timing.greetingMs,
      onConnection: this.hooks.onConnection,
    });
    this.listeners.set(host, listener);
    this.port = listener.address.port;
  }

  private async discoverOn(interfaces: NetworkInterface[]): Promise<void> {
    const { identity, settings } = this.core;
    const wanted = new Map(
      interfaces
        .filter(({ networks }) => networks.length > 0)
        .map((on) => [`${on.name} ${on.addresses[0]}`, on]),
    );
    for (const [key, { discovery }] of this.discoveries) {
      // One that has failed is made afresh: the cause is often a cable that was out.
      if (wanted.has(key) && !discovery.failure) continue;
      this.discoveries.delete(key);
      await discovery.close();
    }
    const own = () => ({ fingerprint: identity.fingerprint, name: settings.current.name, port: this.port });
    for (const [key, on] of wanted) {
      const [host] = on.addresses;
      if (!host || this.discoveries.has(key)) continue;
      this.discoveries.set(key, {
        name: on.name,
        discovery: new Discovery({ on, host, own, onSighting: this.hooks.onSighting }),
      });
    }
  }
}
