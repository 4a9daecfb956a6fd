// Choosing classes. The ASIL is looked up in the table that the server gives; nothing here knows how it comes about.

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
  return why;
}

function showTicked() {
  const count = document.querySelectorAll("input[name=ticked]:checked").length;
  const label = document.getElementById("ticked-count");
  if (label) label.textContent = count;
}

export function choose(group, number) {
  const radio = group.querySelector(`input[type=radio][value$="${number}"]`);
  if (!radio) return;
  radio.click();
  (group.querySelector("textarea") ?? group.nextElementSibling?.querySelector("input[type=radio]"))?.focus();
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
  if (target.matches("[data-show-why]")) target.form.querySelectorAll("[data-why]").forEach((line) => line.classList.toggle("wanted"));
});

document.addEventListener("reset", ({ target }) => {
  if (!target.matches("[data-rating]")) return;
  target.querySelectorAll("[data-why]").forEach((line) => line.classList.remove("wanted"));
  setTimeout(() => target.isConnected && showAsil(target));
});

document.addEventListener("shown", showTicked);
