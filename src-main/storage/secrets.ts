/** The system's keychain, as a shell offers it. */
export interface Keychain {
  seal(secret: string): Promise<Buffer>;
  unseal(sealed: Buffer): Promise<string>;
}
