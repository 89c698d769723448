// Marks the answers to a lesson's questions, exactly. A number is [re, im, den] in BigInt, and
// infinity has the denominator 0.
"use strict";

// Returns the value of a formula with + - * / ^, decimals, brackets and i. Throws if it has none.
function evaluate(typed) {
  const MAX_LENGTH = 5000;
  const MAX_POWER_DIGITS = 20000;

  if (/^\+?(∞|inf|infinity|\\?infty|oo)$/.test(typed)) return [1n, 0n, 0n];
  const text = typed.replace(/[−–]/g, "-").replace(/[·×]|\\cdot|\\times/g, "*").replace(/÷/g, "/")
    .replace(/\\frac\{([^{}]*)\}\{([^{}]*)\}/g, "(($1)/($2))").replace(/\*\*/g, "^");
  // Nothing is guessed: 2 3, 2(3) and 1/2i are refused.
  if (text.length > MAX_LENGTH || /\/\s*[\d.]+\s*i/.test(text)) throw new SyntaxError();
  const tokens = text.match(/\d*\.\d*\(\d+\)|\d*\.\d+|\d+|\S/g) ?? [];
  const take = (token) => tokens[0] === token && tokens.shift();

  const plus = ([a, b, c], [d, e, f]) => [a * f + d * c, b * f + e * c, c * f];
  const times = ([a, b, c], [d, e, f]) => [a * d - b * e, a * e + b * d, c * f];
  const negated = ([a, b, c]) => [-a, -b, c];
  function inverse([a, b, c]) {
    if (a === 0n && b === 0n) throw new RangeError();
    return [a * c, -b * c, a * a + b * b];
  }

  function atom() {
    if (take("i")) return [0n, 1n, 1n];
    if (take("(")) {
      const inside = sum();
      if (!take(")")) throw new SyntaxError();
      return inside;
    }
    const token = tokens.shift() ?? "";
    const [, whole, places = "", period] = /^(?=.*\d)(\d*)(?:\.(\d*)(?:\((\d+)\))?)?$/.exec(token);
    const scale = 10n ** BigInt(places.length);
    const value = [BigInt(whole + places), 0n, scale];
    if (period === undefined) return value;
    return plus(value, [BigInt(period), 0n, scale * BigInt("9".repeat(period.length))]);
  }

  function power() {
    if (take("-")) return negated(power());
    take("+");
    const base = atom();
    if (take("i")) return times(base, [0n, 1n, 1n]);
    if (!take("^")) return base;
    const [re, im, den] = power();
    const count = Math.abs(Number(re / den));
    const isLong = count * base.join("").length > MAX_POWER_DIGITS;
    if (im !== 0n || re % den !== 0n || isLong) throw new RangeError();
    let result = [1n, 0n, 1n];
    for (let done = 0; done < count; done++) result = times(result, base);
    return re < 0n ? inverse(result) : result;
  }

  function product() {
    let value = power();
    while (tokens[0] === "*" || tokens[0] === "/") {
      value = times(value, tokens.shift() === "*" ? power() : inverse(power()));
    }
    return value;
  }

  function sum() {
    let value = product();
    while (tokens[0] === "+" || tokens[0] === "-") value = plus(value, product());
    return value;
  }

  const value = sum();
  if (tokens.length > 0) throw new SyntaxError();
  return value;
}

// Whether what was typed equals the answer. Throws if it is no number.
function isRight(typed, answer) {
  const value = typed.split("=").pop().toLowerCase().replace(/digits?\s*$/, "");
  const given = value.split(":").map((part) => evaluate(part.trim()));
  const right = answer.split(":").map((number) => number.split(",").map(BigInt));
  if (given.length > right.length) throw new SyntaxError();
  const isEqual = ([a, b, c], [d, e, f]) => a * f === d * c && b * f === e * c;
  return given.length === right.length && given.every((number, at) => isEqual(number, right[at]));
}

document.addEventListener("DOMContentLoaded", () => {
  const questions = [...document.querySelectorAll(".question")];

  function showScore() {
    const right = document.querySelectorAll(".verdict.good").length;
    const score = document.getElementById("score");
    if (score && questions.length > 0) {
      score.textContent = `You answered ${right} of ${questions.length} right.`;
    }
  }

  for (const question of questions) {
    const part = (name) => question.querySelector(name);

    function close(words, tone) {
      part(".verdict").textContent = words;
      part(".verdict").className = `verdict ${tone}`;
      part(".passed").checked = true;
      for (const control of question.querySelectorAll("button, input")) control.disabled = true;
      // The keys step again.
      document.activeElement?.blur();
      showScore();
    }

    const mark = (isGood) => (isGood ? close("Right.", "good") : close("Not right.", "bad"));

    function check() {
      try {
        mark(isRight(part(".typed").value, question.dataset.answer));
      } catch {
        part(".verdict").textContent = "Type a number, such as 3 or -4/5.";
      }
    }

    for (const choice of question.querySelectorAll(".choice")) {
      choice.addEventListener("click", () => {
        choice.setAttribute("aria-pressed", true);
        mark(choice.value === question.dataset.answer);
      });
    }
    part(".check")?.addEventListener("click", check);
    part(".typed")?.addEventListener("keydown", ({ key }) => key === "Enter" && check());
    part(".passed").addEventListener("change", () => close("", ""));
  }
  showScore();
});

