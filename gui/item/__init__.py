"""The view of one item: its form, its answer and the tabs that explain it."""
