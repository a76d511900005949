"""What is worked out from solved items: savings, notes, comparisons, what-if and replay."""
