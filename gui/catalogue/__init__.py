"""The view of all items."""
