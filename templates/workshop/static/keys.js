// The keyboard. A key does what a click on the element with that data-key does.

import { choose } from "./rating.js";

function focusClasses(group) {
  (group.querySelector("input:checked") ?? group.querySelector("input")).focus();
}

// Enter walks from severity through exposure to controllability, and saves after the last.
function advance(group) {
  const why = group.querySelector("textarea");
  if (why && group.querySelector("input:checked") && !why.value.trim()) return why.focus();
  const next = group.nextElementSibling;
  if (next?.matches("[data-classes]")) focusClasses(next);
  else submit(group.form);
}

function submit(form) {
  form.requestSubmit(form.querySelector("button.primary"));
}

function press(target) {
  if (target.matches("[data-classes]")) return focusClasses(target);
  target.closest("details")?.setAttribute("open", "");
  target.click();
  if (target.name !== "outcome") return;
  const fields = [...target.form.querySelectorAll("textarea, input[type=text]")];
  (fields.find((field) => field.offsetParent && !field.closest("details:not([open])")) ?? target).focus();
}

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const group = target.closest?.("[data-classes]");
  const isTyping = target.matches?.("textarea, select, input:not([type=radio], [type=checkbox])");
  const isCommand = event.ctrlKey || event.metaKey;
  if (event.isComposing || event.altKey) return;
  if (key === "Enter" && event.repeat) {
    // A held key must not decide the items that follow.
  } else if (key === "Escape") {
    target.blur();
    document.getElementById("toast").hidden = true;
    return;
  } else if (key === "Enter" && isCommand) {
    const form = target.form ?? document.querySelector("form[data-main]");
    if (form) submit(form);
  } else if (key === "Enter" && !event.shiftKey && (group || target.matches("textarea, input[type=radio]"))) {
    group ? advance(group) : submit(target.form);
  } else if (isTyping || event.repeat) {
    return;
  } else if (!isCommand && /^\d$/.test(key) && document.querySelector("[data-classes]")) {
    choose(group ?? document.querySelector("[data-classes]"), key);
  } else {
    const bound = document.querySelector(`[data-key="${CSS.escape((isCommand ? "ctrl " : "") + key.toLowerCase())}"]`);
    if (!bound) return;
    press(bound);
  }
  event.preventDefault();
});
