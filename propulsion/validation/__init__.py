"""The library's results beside published, measured and constructed figures. Not part of the public interface.

``python -m propulsion.validation`` computes them all, and writes the stored table and the manual's page.
"""
