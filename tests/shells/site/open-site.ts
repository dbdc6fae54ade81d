import { createSite } from '../../../src-main/shells/site/site';
import { addPeer, folderWith, openDevice } from '../../support/devices';

/** The site of a device that has one peer. `request` takes a path. */
export async function openSite(views = folderWith({ 'index.html': '<title>Hallway</title>' })) {
  const profile = folderWith();
  const session = await openDevice('Front desk', profile);
  const site = createSite(session, views);
  const request = (path, init?) => site(new Request(`http://127.0.0.1${path}`, { duplex: 'half', ...init }));
  return { profile, session, request, ...(await addPeer(session)) };
}

export async function problemOf(answer) {
  const response = await answer;
  return { status: response.status, ...(await response.json()).problem };
}
