"""Reports as pages: PDF, preview and print."""
