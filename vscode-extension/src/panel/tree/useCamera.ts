/** Pan and zoom. The picture keeps fitting its frame until the user moves it. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { watchSize } from "../size";

interface Size {
  width: number;
  height: number;
}

interface Point {
  x: number;
  y: number;
}

/** A point p of the picture is drawn at p * scale + (x, y). */
interface Camera {
  x: number;
  y: number;
  scale: number;
}

const MARGIN = 12;
const LARGEST_FIT = 1.25;
const SMALLEST_LEGIBLE = 0.4;
const [SMALLEST_OPENING, LARGEST_OPENING] = [0.6, 0.9];
const LARGEST_SCALE = 6;
const DRAG_PIXELS = 4;
const REST_MILLISECONDS = 200;

function fitting(picture: Size, frame: Size): Camera {
  const room = (length: number) => Math.max(length - 2 * MARGIN, 1);
  const scale = Math.min(
    LARGEST_FIT,
    room(frame.width) / picture.width,
    room(frame.height) / picture.height,
  );
  return {
    x: (frame.width - picture.width * scale) / 2,
    y: (frame.height - picture.height * scale) / 2,
    scale,
  };
}

/** At a size for reading, with `top` as near the middle as leaves no empty side. */
function opening(picture: Size, frame: Size, top: { x: number }): Camera {
  const scale = Math.max(
    SMALLEST_OPENING,
    Math.min(LARGEST_OPENING, frame.height / picture.height),
  );
  const spare = frame.width - picture.width * scale;
  const centred = frame.width / 2 - top.x * scale;
  const x = spare > 0 ? spare / 2 : Math.max(spare, Math.min(0, centred));
  return { x, y: 0, scale };
}

/** A new `subject` is fitted afresh, unless that is illegible: then it opens at `top`. */
export function useCamera(picture: Size, top: { x: number }, subject: string) {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [frame, setFrame] = useState<Size>({ width: innerWidth, height: innerHeight });
  const [moved, setMoved] = useState<Camera | null>(null);
  const drag = useRef<{ x: number; y: number; from: Camera } | null>(null);
  const fitted = fitting(picture, frame);
  const [fitAsked, setFitAsked] = useState(false);
  const resting =
    fitAsked || fitted.scale >= SMALLEST_LEGIBLE ? fitted : opening(picture, frame, top);
  const camera = moved ?? resting;

  function rest(fit: boolean): void {
    setMoved(null);
    setFitAsked(fit);
  }

  useLayoutEffect(() => rest(false), [subject]);
  useLayoutEffect(() => {
    if (!element) return;
    const measure = () => setFrame({ width: element.clientWidth, height: element.clientHeight });
    return watchSize(element, measure);
  }, [element]);

  const move = (change: (from: Camera) => Camera) => setMoved((from) => change(from ?? resting));
  const pan = (dx: number, dy: number) =>
    move((from) => ({ ...from, x: from.x + dx, y: from.y + dy }));

  const [zooming, setZooming] = useState(false);
  const timer = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);

  function zoom(factor: number, x = frame.width / 2, y = frame.height / 2): void {
    setZooming(true);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => setZooming(false), REST_MILLISECONDS);
    move((from) => {
      const scale = Math.min(LARGEST_SCALE, Math.max(fitted.scale / 2, from.scale * factor));
      const ratio = scale / from.scale;
      return { x: x - (x - from.x) * ratio, y: y - (y - from.y) * ratio, scale };
    });
  }

  /** Centre a point of the picture that lies outside the frame. */
  function show(point: Point): void {
    const x = point.x * camera.scale + camera.x;
    const y = point.y * camera.scale + camera.y;
    const outside = (at: number, length: number) => at < MARGIN || at > length - MARGIN;
    const dx = outside(x, frame.width) ? frame.width / 2 - x : 0;
    const dy = outside(y, frame.height) ? frame.height / 2 - y : 0;
    if (camera !== fitted && (dx || dy)) pan(dx, dy);
  }

  /** Returns what keeps a point in its place once the picture has changed, unless all now fits. */
  function pin(before: Point): (after: Point, changed: Size) => void {
    const { x, y, scale } = camera;
    return (after, changed) => {
      if (camera === fitted || fitting(changed, frame).scale >= scale) setMoved(null);
      else {
        const [dx, dy] = [(before.x - after.x) * scale, (before.y - after.y) * scale];
        setMoved({ x: x + dx, y: y + dy, scale });
      }
    };
  }

  const frameAttributes = {
    ref: setElement,
    onWheel(event: WheelEvent) {
      event.preventDefault();
      const { deltaX, deltaY } = event;
      // A pinch arrives as a wheel event with ctrlKey.
      if (event.ctrlKey || event.metaKey) {
        const { left = 0, top = 0 } = element?.getBoundingClientRect() ?? {};
        const step = Math.max(-30, Math.min(30, deltaY));
        zoom(Math.exp(-step / 120), event.clientX - left, event.clientY - top);
      } else if (event.shiftKey && !deltaX) pan(-deltaY, 0);
      else pan(-deltaX, -deltaY);
    },
    onPointerDown(event: PointerEvent) {
      drag.current = { x: event.clientX, y: event.clientY, from: camera };
    },
    onPointerMove(event: PointerEvent) {
      if (!event.buttons) drag.current = null;
      if (!drag.current || !element) return;
      const { x, y, from } = drag.current;
      const [dx, dy] = [event.clientX - x, event.clientY - y];
      if (!element.hasPointerCapture(event.pointerId)) {
        if (Math.hypot(dx, dy) < DRAG_PIXELS) return;
        // Capturing also keeps the end of a drag from counting as a click on a node.
        element.setPointerCapture(event.pointerId);
      }
      setMoved({ ...from, x: from.x + dx, y: from.y + dy });
    },
  };

  return {
    transform: `translate(${camera.x} ${camera.y}) scale(${camera.scale})`,
    scale: camera.scale,
    zooming,
    visible: {
      x: -camera.x / camera.scale,
      y: -camera.y / camera.scale,
      width: frame.width / camera.scale,
      height: frame.height / camera.scale,
    },
    frameAttributes,
    pin,
    pan,
    centre: ({ x, y }: Point) =>
      move(({ scale }) => ({
        x: frame.width / 2 - x * scale,
        y: frame.height / 2 - y * scale,
        scale,
      })),
    zoom,
    show,
    fit: () => rest(true),
  };
}
