import Timer from "timer";
import type { DigitalClass, DigitalPin } from "../../drivers/shared/io";
import { Resources } from "../../drivers/shared/resources";

/** Contacts have stopped bouncing this long after their last edge. */
const SETTLE_MS = 20;

/** Tells of a button between a GPIO and ground, now and then more than once. It wakes on edges. */
export function watchButton(
  io: DigitalClass,
  pin: number,
  onLevel: (isDown: boolean) => void,
): void {
  const edge = io.Rising && io.Falling ? io.Rising | io.Falling : undefined;
  const onReadable = (): void => Timer.schedule(timer, SETTLE_MS, SETTLE_MS);
  const options = { pin, mode: io.InputPullUp, ...(edge && { edge, onReadable }) };
  const input = new Resources("the panel").open<DigitalPin>(`a button on GPIO ${pin}`, io, options);
  const timer = Timer.repeat(() => {
    if (edge) Timer.schedule(timer);
    onLevel(!input.read());
  }, SETTLE_MS);
}
