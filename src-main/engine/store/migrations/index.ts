import peersAndChat from './001-peers-and-chat';

/** The profile's schema. A released step never changes: add another. */
export const migrations = [peersAndChat];
