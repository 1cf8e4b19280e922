"""Charts and dashboards in a notebook, with no internet."""

import sys


def in_notebook() -> bool:
    """Whether this runs in a Jupyter kernel."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel")


def send_scripts_from_kernel() -> None:
    """Outside a notebook this does nothing, and so leaves the user's own app as it was."""
    if in_notebook():
        import panel as pn

        pn.extension(inline=True)
