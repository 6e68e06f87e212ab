import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import type { NextWords } from "../../shared/commands/generation";
import type { Grammar } from "../../shared/messages";
import { isChord } from "../controls/keys";
import { useRequest } from "../useRequest";

const TYPING_MILLISECONDS = 60;
/** A longer text is pasted rather than typed, and would be parsed three more times. */
const MOST_CHARACTERS = 500;

export interface Completion {
  offer: NextWords | undefined;
  /** The word that the arrow keys are on, or -1. */
  chosen: number;
  accept: (word: string) => void;
  /** The offer answers an earlier text. */
  busy: boolean;
}

/** Completes at the caret while the box has the keyboard. No key is taken until an arrow is. */
export function useCompletion(
  box: RefObject<HTMLInputElement | null>,
  grammar: Grammar,
  start: string | undefined,
  sentence: string,
  onSentence: (sentence: string) => void,
) {
  const [caret, setCaret] = useState<number>();
  const [chosen, setChosen] = useState(-1);
  const text = caret === undefined ? undefined : sentence.slice(0, caret);
  const question = text === undefined || text.length > MOST_CHARACTERS ? null : { text, start };
  const { reply, busy } = useRequest(grammar, "syntagma.nextWords", question, TYPING_MILLISECONDS);
  const offer = reply?.result;
  useLayoutEffect(() => setChosen(-1), [text, offer]);

  const placeCaret = useRef<number | undefined>(undefined);
  useLayoutEffect(() => {
    const place = placeCaret.current;
    if (place !== undefined) box.current?.setSelectionRange(place, place);
    placeCaret.current = undefined;
  });

  function accept(word: string) {
    if (!offer || text === undefined || reply.asked.text !== text) return;
    const kept = text.slice(0, text.length - offer.begun.length);
    const head = `${kept}${/\S$/.test(kept) ? " " : ""}${word} `;
    const rest = sentence.slice(text.length).replace(offer.begun ? /^\S*\s*/ : /^\s*/, "");
    placeCaret.current = head.length;
    setCaret(head.length);
    onSentence(head + rest);
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key, shiftKey, isComposing } = event;
    const words = offer?.words ?? [];
    if (!words.length || isChord(event) || shiftKey || isComposing) return;
    const word = words[chosen]?.word;
    if (key === "ArrowDown") setChosen((chosen + 1) % words.length);
    else if (key === "ArrowUp") setChosen((chosen > 0 ? chosen : words.length) - 1);
    else if (word !== undefined && (key === "Enter" || key === "Tab")) accept(word);
    else if (word !== undefined && key === "Escape") setChosen(-1);
    else return;
    event.preventDefault();
  }

  const follow = () => setCaret(box.current?.selectionEnd ?? undefined);
  const completion: Completion = { offer, chosen, accept, busy };
  return {
    completion,
    follow,
    /** The attributes of the box. It calls `follow` on input too. */
    attributes: {
      "aria-autocomplete": "list" as const,
      "aria-controls": "next-words",
      "aria-activedescendant": chosen < 0 ? undefined : `next-word-${chosen}`,
      onKeyDown,
      onKeyUp: follow,
      onClick: follow,
      onFocus: follow,
      onBlur: () => setCaret(undefined),
    },
  };
}
