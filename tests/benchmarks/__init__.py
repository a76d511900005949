"""Speed, memory and size against their targets: `python run.py bench [NAME...]`."""
