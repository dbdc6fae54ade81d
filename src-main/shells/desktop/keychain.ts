import { safeStorage } from 'electron';
import type { Keychain } from '../../storage/secrets';

/** The system's keychain, if there is a real one. Call it once Electron is ready. */
export async function systemKeychain(): Promise<Keychain | undefined> {
  // That backend encrypts with a password that is built into Chromium, and so protects nothing.
  if (process.platform === 'linux' && safeStorage.getSelectedStorageBackend() === 'basic_text') {
    return undefined;
  }
  if (!(await safeStorage.isAsyncEncryptionAvailable())) return undefined;
  return {
    seal: (secret) => safeStorage.encryptStringAsync(secret),
    unseal: async (sealed) => (await safeStorage.decryptStringAsync(sealed)).result,
  };
}
