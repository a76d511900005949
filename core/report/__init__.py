"""What the screens, reports and exports say, as data. They all draw on this alone."""
