"""A chart as plain data, and how Bokeh, HoloViews and Matplotlib draw it. It knows nothing of ships."""
