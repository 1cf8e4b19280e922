"""The kinds of exercise, one module a topic. Each is a function from a `Draw` and a title to a `Problem`."""
