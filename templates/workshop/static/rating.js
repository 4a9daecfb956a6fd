// Choosing classes. The ASIL is looked up in the table that the server gives; nothing here knows how it comes about.

import { isEdited } from "./page.js";

const PARAMETERS = ["severity", "exposure", "controllability"];

function showAsil(form) {
  const table = JSON.parse(document.querySelector("[data-asil-table]").dataset.asilTable);
  const classes = PARAMETERS.map((name) => form.elements[name].value);
  const asil = table[classes.join("")];
  for (const badge of form.querySelectorAll("[data-live-asil]")) {
    badge.textContent = asil ?? "–";
    badge.className = `asil asil-${asil ?? "none"}`;
  }
  const line = form.querySelector("[data-live-classes]");
  if (line) line.textContent = classes.map((name, index) => name || `${"SEC"[index]}?`).join(" / ");
}

// A rationale was given for its class. It makes way for a new one, and comes back with the old class.
function renewRationale(form, name) {
  const why = form.elements[`${name}_why`];
  const isAsSaved = form.elements[name].value === why.dataset.savedClass;
  if (!isAsSaved && why.value === why.defaultValue) why.value = "";
  if (isAsSaved && !why.value) why.value = why.defaultValue;
  why.closest("[data-why]")?.classList.add("wanted");
}

// A row with an unsaved change stays open, or it would look saved.
function toggleRationales(row) {
  const lines = [...row.querySelectorAll("[data-why]")];
  const isUnsaved = [...row.querySelectorAll("select, textarea")].some(isEdited);
  const opens = isUnsaved || lines.some((line) => !line.classList.contains("wanted"));
  for (const line of lines) line.classList.toggle("wanted", opens);
}

function showTicked() {
  const boxes = [...document.querySelectorAll("input[name=ticked]")];
  if (!boxes.length) return;
  document.getElementById("ticked-count").textContent = boxes.filter((box) => box.checked).length;
  document.getElementById("tick-all").checked = boxes.every((box) => box.checked);
}

export function choose(group, number) {
  const radio = group.querySelector(`input[type=radio][value$="${number}"]`);
  if (!radio) return;
  radio.click();
  const why = group.querySelector("textarea");
  if (!why) return group.nextElementSibling?.querySelector("input[type=radio]")?.focus();
  renewRationale(radio.form, radio.name);
  why.focus();
  // What is typed next replaces the saved rationale, and goes on after one that is being written.
  why.setSelectionRange(isEdited(why) ? why.value.length : 0, why.value.length);
}

document.addEventListener("change", ({ target }) => {
  if (target.id === "tick-all") for (const box of document.querySelectorAll("input[name=ticked]")) box.checked = target.checked;
  showTicked();
  if (!target.form?.matches("[data-rating]") || !PARAMETERS.includes(target.name)) return;
  renewRationale(target.form, target.name);
  showAsil(target.form);
});

document.addEventListener("click", ({ target }) => {
  const pick = target.closest("[data-pick]");
  if (pick) choose(document.getElementById(`group-${pick.dataset.pick}`), pick.value.slice(1));
  if (target.matches("[data-show-why]")) toggleRationales(target.form);
});

document.addEventListener("reset", ({ target }) => {
  if (!target.matches("[data-rating]")) return;
  target.querySelectorAll("[data-why]").forEach((line) => line.classList.remove("wanted"));
  setTimeout(() => {
    if (target.isConnected) showAsil(target);
    showTicked();
  });
});

document.addEventListener("shown", showTicked);
