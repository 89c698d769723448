// Shows one position at a time. They are all in the page already, and none is computed here.
document.addEventListener("DOMContentLoaded", () => {
  // A swipe is at least this many pixels across, and twice as far across as up or down.
  const LEAST_SWIPE = 50;

  const root = document.documentElement;
  const main = document.querySelector("main");
  const positions = [...document.querySelectorAll(".position")];
  const control = (id) => document.getElementById(id);
  const last = positions.length - 1;
  const noted = [...positions.keys()].filter((index) => positions[index].querySelector(".note"));
  if (last < 0) return;
  let current = 0;

  const isStepping = () => root.classList.contains("stepping");
  const nextNote = () => noted.find((index) => index > current);
  const previousNote = () => noted.filter((index) => index < current).pop();

  const openQuestion = (section) => section.querySelector(".passed:not(:checked)");

  // No way leads past a question that is still open.
  function show(index) {
    const barrier = positions.findIndex(openQuestion);
    if (barrier >= 0) index = Math.min(index, barrier);
    positions[current].classList.remove("current");
    current = index;
    positions[current].classList.add("current");
    const heading = positions[current].querySelector("h2").textContent;
    control("slider").value = current;
    control("slider").setAttribute("aria-valuetext", heading);
    control("spoken").textContent = heading;
    control("back").setAttribute("aria-disabled", current === 0);
    control("forward").setAttribute("aria-disabled", current === last && barrier !== last);
    control("next-note")?.setAttribute("aria-disabled", nextNote() === undefined);
  }

  function bringIntoView() {
    (isStepping() ? main : positions[current]).scrollIntoView();
  }

  function go(index) {
    const open = openQuestion(positions[current]);
    if (open && index === current + 1) return open.click();
    if (index === undefined || index < 0 || index > last) return;
    show(index);
    // A reader who has scrolled down to one part of a position goes on watching that part.
    const isWatching = main.getBoundingClientRect().top < 0 &&
      positions[current].getBoundingClientRect().bottom > innerHeight / 2;
    if (!isStepping() || !isWatching) bringIntoView();
    history.replaceState(null, "", "#" + positions[current].id);
  }

  // A link to a position that has no section leads to the next one that has.
  function follow(hash) {
    const [, unit, number] = /^#(move|step)-(\d+)$/.exec(hash) ?? [];
    if (unit === undefined) return;
    const numberOf = ({ id, dataset }) => Number(unit === "move" ? dataset.at : id.split("-")[1]);
    const index = positions.findIndex((section) => numberOf(section) >= Number(number));
    show(index < 0 ? last : index);
    bringIntoView();
  }

  const KEYS = new Map([
    ["ArrowLeft", () => current - 1],
    ["ArrowRight", () => current + 1],
    ["Home", () => 0],
    ["End", () => last],
    ["[", previousNote],
    ["]", nextNote],
  ]);

  document.addEventListener("keydown", (event) => {
    // Some keyboards need AltGr or Option for a bracket. With other keys these are the browser's.
    const isBracket = event.key === "[" || event.key === "]";
    const isModified = event.ctrlKey || event.altKey || event.shiftKey;
    if (event.target.matches(".typed") && event.target.value !== "") return;
    if (!KEYS.has(event.key) || event.metaKey || (isModified && !isBracket)) return;
    event.preventDefault();
    go(KEYS.get(event.key)());
  });

  // A finger on the controls, on a wide table or on a magnified page is not swiping.
  function canSwipe({ touches, target }) {
    const wide = target.closest(".wide");
    const scrolls = wide !== null && wide.scrollWidth > wide.clientWidth;
    const isMagnified = window.visualViewport?.scale > 1.05;
    return touches.length === 1 && !scrolls && !isMagnified && !target.closest(".controls");
  }

  let touched = null;
  main.addEventListener("touchstart", (event) => {
    touched = isStepping() && canSwipe(event) ? event.touches[0] : null;
  }, { passive: true });
  main.addEventListener("touchend", ({ changedTouches: [lifted] }) => {
    if (touched === null) return;
    const across = lifted.clientX - touched.clientX;
    const down = lifted.clientY - touched.clientY;
    touched = null;
    if (Math.abs(across) >= Math.max(LEAST_SWIPE, 2 * Math.abs(down))) {
      go(current - Math.sign(across));
    }
  });

  control("back").addEventListener("click", () => go(current - 1));
  control("forward").addEventListener("click", () => go(current + 1));
  control("next-note")?.addEventListener("click", () => go(nextNote()));
  control("slider").addEventListener("input", ({ target }) => {
    show(Number(target.value));
    go(current);
  });
  control("show-all").addEventListener("click", ({ target }) => {
    target.setAttribute("aria-pressed", !root.classList.toggle("stepping"));
    bringIntoView();
  });
  addEventListener("hashchange", () => follow(location.hash));

  control("slider").max = last;
  root.classList.add("has-script", "stepping");
  show(0);
  follow(location.hash);
});
