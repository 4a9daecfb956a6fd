// The keyboard. A key does what a click on the element with that data-key does.

import { toast, unsavedForms } from "./page.js";
import { choose } from "./rating.js";

let lastGroup = null;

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

// Outside a form, saving means what has been filled in: never the rating while a rejection of it is waiting.
function save(target) {
  if (target.form && !target.form.matches(".action")) return submit(target.form);
  const [form = document.querySelector("form[data-main]"), another] = unsavedForms();
  if (another) toast("More than one form has unsaved changes. Use the button of the one that you mean.", [], "warning");
  else if (form) submit(form);
}

// A key that lands in a field was a change of mind: 2 and then 3 is no S2 with the rationale "3", and
// a and then r is no acceptance by "r".
function takeStrayKey(field, group) {
  const key = field.matches?.("textarea, input[type=text]") ? field.value.trim() : "";
  const isClass = group && /^\d$/.test(key);
  const outcome = /^[a-z]$/.test(key) && field.form?.querySelector(`[name=outcome][data-key=${key}]`);
  if (!isClass && !outcome) return false;
  field.value = "";
  isClass ? choose(group, key) : press(outcome);
  return true;
}

// On a keyboard without Latin letters, a key goes by its place.
function nameOf({ key, code }) {
  return (/^[^ -~]$/.test(key) && /^Key[A-Z]$/.test(code) ? code.slice(3) : key).toLowerCase();
}

function pressBound(name, group) {
  const bound = document.querySelector(`[data-key="${CSS.escape(name)}"]`);
  if (!bound) return false;
  const unsaved = unsavedForms();
  if (name === "ctrl z" && unsaved.length) {
    toast("Nothing was undone: this page has unsaved changes. The Undo button takes back the last saved edit.", [], "warning");
  } else if (group && unsaved.includes(group.form) && !bound.matches("[data-classes]")) {
    toast("Type the class as a digit, or press Enter to keep it. Esc leaves the rating.", [], "warning");
  } else {
    press(bound);
  }
  return true;
}

document.addEventListener("focusin", ({ target }) => (lastGroup = target.closest("[data-classes]")));

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const group = target.closest?.("[data-classes]");
  const isTyping = target.matches?.("textarea, select, input:not([type=radio], [type=checkbox])");
  const isCommand = event.ctrlKey || event.metaKey;
  if (!key || event.isComposing || event.altKey) return;
  if (key === "Enter" && (event.repeat || takeStrayKey(target, group))) {
    // A held key must not decide the items that follow, nor a stray one this item.
  } else if (key === "Escape") {
    target.blur();
    document.getElementById("toast").hidden = true;
    return;
  } else if (key === "Enter" && isCommand) {
    save(target);
  } else if (key === "Enter" && !event.shiftKey && (group || target.matches("textarea, input[type=radio]"))) {
    group ? advance(group) : submit(target.form);
  } else if (isTyping || event.repeat) {
    return;
  } else if (!isCommand && /^\d$/.test(key) && document.querySelector("[data-classes]")) {
    choose(group ?? (lastGroup?.isConnected ? lastGroup : document.querySelector("[data-classes]")), key);
  } else if (!pressBound((isCommand ? "ctrl " : "") + nameOf(event), group)) {
    return;
  }
  event.preventDefault();
});
