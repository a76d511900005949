"""The window. It shows what `core` works out, and never computes a cost."""
