/** Opens a virtual list at its anchor, follows new messages only from the bottom, and reports what is in view. */
import { useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import type { VirtualizerHandle } from 'virtua';
import type { MessagePage } from '../../../src-main/api/contract';
import { type Anchor, placeOf } from './anchor';
import type { Side } from './use-messages';

/** In pixels. */
const BOTTOM_SLACK = 8;
const PAGING_DISTANCE = 800;
const AWAY_DISTANCE = 160;

export function useScroll({ messages, hasOlder, hasNewer }: MessagePage, anchor: Anchor) {
  const scroller = useRef<HTMLDivElement>(null);
  const list = useRef<VirtualizerHandle>(null);
  const [place] = useState(() => placeOf(anchor, messages));
  const following = useRef(place === null);
  // Messages put in front would move the anchor while the list is still on its way there.
  const hasArrived = useRef(place === null);
  const lastOffset = useRef(0);
  const [lastSeenId, setLastSeenId] = useState(0);
  const [isAway, setIsAway] = useState(false);
  const [wanted, setWanted] = useState<Side | null>(null);

  // The list keeps its distance from the end, not the start, in the render that puts messages in front.
  const firstId = messages[0]?.id;
  const shownFirstId = useRef(firstId);
  const shift = firstId !== shownFirstId.current;

  function survey(): void {
    if (!scroller.current || !list.current?.viewportSize) return;
    const { scrollTop, scrollHeight, clientHeight } = scroller.current;
    const below = scrollHeight - scrollTop - clientHeight;

    // Growth can leave the bottom out of view for a moment. Only scrolling up stops the following.
    if (below <= BOTTOM_SLACK) following.current = !hasNewer;
    else if (scrollTop < lastOffset.current) following.current = false;
    lastOffset.current = scrollTop;

    setLastSeenId(messages[list.current.findItemIndex(scrollTop + clientHeight - BOTTOM_SLACK)]?.id ?? 0);
    setIsAway(hasNewer || (!following.current && below > AWAY_DISTANCE));
    if (hasNewer && below < PAGING_DISTANCE) setWanted('after');
    else setWanted(hasOlder && hasArrived.current && scrollTop < PAGING_DISTANCE ? 'before' : null);
  }

  function arrive(): void {
    hasArrived.current = true;
    survey();
  }

  function settle(): void {
    if (following.current && !hasNewer) scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
    survey();
  }

  useLayoutEffect(() => {
    // A little of what came before shows that the marker is not the start of the history.
    if (place) {
      list.current?.scrollToIndex(place.index, {
        align: place.align,
        offset: place.align === 'start' ? -64 : 0,
      });
    }
  }, [place]);

  const onMessages = useEffectEvent(settle);
  useLayoutEffect(() => {
    shownFirstId.current = messages[0]?.id;
    onMessages();
  }, [messages]);

  return {
    scroller,
    listProps: { ref: list, shift, onScroll: survey, onScrollEnd: arrive, onResize: settle },
    lastSeenId,
    isAway,
    /** The end that is nearly in view and has more beyond it. */
    wanted,
    follow(): void {
      following.current = true;
      settle();
    },
  };
}
