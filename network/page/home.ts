/** Daily use. */
import { $, attempt, button, capitalise, element, list, onClick, onSubmit, write } from "./dom";
import { change, events, memory, overview, run } from "./panel";

let timerEndsAt = 0;
/** The panel's own level must not pull the slider from under a finger. */
let isSliding = false;

export function showCountdown(): void {
  const seconds = Math.ceil((timerEndsAt - performance.now()) / 1000);
  const text = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
  write($("countdown"), seconds > 0 ? text : "");
  $("stop").hidden = seconds <= 0;
}

/** A saved slide has its place in that setting's list, and any other has a name. */
function drawSlide([words, detail, id]: readonly [string, string, string | number]): Node {
  const remove = button("Remove", () => {
    $("slides").focus();
    if (typeof id === "string") return run(`slide ${id}`);
    return change({ slides: overview.savedSlides.filter((_, place) => place !== id) });
  });
  remove.setAttribute("aria-label", `Remove ${words}`);
  return element("li", {}, element("span", {}, words, element("small", {}, detail)), remove);
}

function showSlides(): void {
  const saved = overview.savedSlides.map((words, place) => [words, "Saved", place] as const);
  const named = overview.slides.map(({ name, words, expiresMs }) => {
    const left = expiresMs !== null && `${Math.ceil(expiresMs / 60_000)} min left`;
    // This page makes up the names of its own slides.
    return [
      words,
      [!/^note\d+$/.test(name) && name, left].filter(Boolean).join(", "),
      name,
    ] as const;
  });
  list($("slides"), [...saved, ...named], drawSlide);
}

events.addEventListener("overview", () => {
  const { brightness, isOn, screen, screens, words, alert, timerMs, isNew } = overview;
  if (!isSliding) $("brightness").value = String(brightness);
  write($("level"), `${$("brightness").value} of 15`);
  const limit = overview.problems.find((problem) => problem.includes("holds the brightness"));
  write($("limit"), limit ? `${limit} (in Settings, Matrix).` : "");
  $("power").checked = isOn;
  $("welcome").hidden = !isNew || Boolean(memory.guided);
  $("alert").hidden = !alert;
  write($("alert-words"), alert);
  const showing = alert || (isOn ? words || `the ${screen} screen` : "nothing");
  $("picture").setAttribute("aria-label", `The display shows ${showing}`);

  list($("screens"), screens, (name) => button(capitalise(name), () => run(`screen ${name}`)));
  for (const [index, name] of screens.entries())
    $("screens").children[index].setAttribute("aria-pressed", String(name === screen));
  showSlides();
  timerEndsAt = performance.now() + timerMs;
  showCountdown();
});

$("power").onchange = () =>
  attempt($("power"), () => change({ display: $("power").checked ? "on" : "off" }));
$("brightness").oninput = () => {
  isSliding = true;
  write($("level"), `${$("brightness").value} of 15`);
};
$("brightness").onchange = async () => {
  const brightness = $("brightness").valueAsNumber;
  await attempt($("brightness"), async () => void (await change({ brightness })));
  isSliding = brightness !== $("brightness").valueAsNumber;
};
onClick("dismiss", () => run("dismiss"));
onSubmit($("say"), (command) => run(`${command} ${$("words").value}`));

onSubmit($("add-slide"), async () => {
  let number = 1;
  while (overview.slides.some(({ name }) => name === `note${number}`)) number++;
  const [keep, words] = [$("slide-keep").value, $("slide-words").value];
  const slides = [...overview.savedSlides, words];
  const reply = await (keep
    ? run(`slide note${number} keep=${keep} ${words}`)
    : change({ slides }));
  $("slide-words").value = "";
  return reply;
});

list($("durations"), [1, 5, 15], (count) => button(`${count} min`, () => run(`timer ${count}min`)));
onSubmit($("timer"), () => run(`timer ${$("duration").value}`));
onClick("stop", () => run("timer stop"));
