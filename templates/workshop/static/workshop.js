import "./forms.js";
import "./keys.js";
import { show, whileBusy } from "./page.js";

function markChosenNode() {
  const chosen = document.querySelector("[data-chosen-node]")?.dataset.chosenNode;
  for (const link of document.querySelectorAll("svg.diagram a")) link.classList.toggle("chosen", link.ariaLabel === chosen);
}

// A click in the failure net keeps the picture where it is.
document.addEventListener("click", async (event) => {
  const link = event.target.closest("svg.diagram a, a[data-stays]");
  if (!link || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  await whileBusy(() => show(link.getAttribute("href")));
});

document.addEventListener("shown", markChosenNode);
markChosenNode();
