import type { Database } from '../../storage/database';

export function addManifest(db: Database, id: number, manifest: Buffer): void {
  db.run('INSERT INTO manifests (message_id, manifest) VALUES (:id, :manifest)', { id, manifest });
}

export function manifestOf(db: Database, id: number): Buffer | undefined {
  return db.get<{ manifest: Buffer }>('SELECT manifest FROM manifests WHERE message_id = :id', { id })
    ?.manifest;
}

export function removeManifest(db: Database, id: number): void {
  db.run('DELETE FROM manifests WHERE message_id = :id', { id });
}
