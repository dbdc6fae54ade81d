/** Messages from the other side at noon on one day, unless `changes` says otherwise. */
export function message(id: number, changes = {}) {
  const date = new Date(2026, 2, 10, 12).toISOString();
  return { id, outgoing: false, text: `${id}`, date, state: 'received', transfer: null, ...changes };
}

export function page(ids: number[], changes = {}) {
  return { messages: ids.map((id) => message(id)), hasOlder: false, hasNewer: false, ...changes };
}
