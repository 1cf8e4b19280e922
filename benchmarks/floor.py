"""The floor that redraw times are measured against: a Panel page with one slider and one dot."""

import sys

import panel as pn
from bokeh.models import ColumnDataSource
from bokeh.plotting import figure


def page() -> pn.Column:
    source = ColumnDataSource({"x": [0.5], "y": [0.5]})
    plot = figure(width=400, height=300, x_range=(0, 1), y_range=(0, 1))
    plot.scatter("x", "y", source=source, size=12)
    slider = pn.widgets.FloatSlider(start=0, end=1, step=0.005, value=0.5)
    slider.param.watch(lambda event: source.update(data={"x": [event.new], "y": [0.5]}), "value")
    return pn.Column(slider, plot)


if __name__ == "__main__":
    pn.serve(page, address="127.0.0.1", port=int(sys.argv[-1]), show=False)
