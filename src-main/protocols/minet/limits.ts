export const minetLimits = {
  /** A first line with its headers. */
  headBytes: 16 * 1024,
  /** Any body but a file's. */
  bodyBytes: 1024 * 1024,
  /** Files and folders in one transfer. */
  manifestEntries: 200_000,
  manifestBytes: 32 * 1024 * 1024,
  folderDepth: 100,
  /** How far a sender may run ahead of the receiver's last `progress`. */
  windowBytes: 8 * 1024 * 1024,
} as const;
