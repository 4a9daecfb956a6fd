// Fits the failure net to the screen: its type stays readable on a phone, and a net of one node does not fill a wall.

const SMALLEST_REM_PER_PT = 0.09;
const LARGEST_REM_PER_PT = 0.17;

function size(box) {
  const picture = box.querySelector("svg");
  const widthPt = picture.viewBox.baseVal.width;
  picture.style.minWidth = `${widthPt * SMALLEST_REM_PER_PT}rem`;
  picture.style.maxWidth = `${widthPt * LARGEST_REM_PER_PT}rem`;
}

function centre(box) {
  const link = [...box.querySelectorAll("a")].find((one) => one.getAttribute("href") === box.dataset.centre);
  const [inner, outer] = [link ?? box, box].map((one) => one.getBoundingClientRect());
  box.scrollLeft += inner.left + inner.width / 2 - (outer.left + outer.width / 2);
}

function fit() {
  for (const box of document.querySelectorAll("[data-centre]")) {
    size(box);
    centre(box);
  }
}

fit();
document.addEventListener("shown", fit);
