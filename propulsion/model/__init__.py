"""`Model`, the base of every class that holds inputs, with its fields, its tables and the words for them."""

from .base import Model, _rebuild, expect

__all__ = ["Model", "_rebuild", "expect"]  # A pickled model of the first release names `_rebuild` here.
