"""Reading tables, the project file, and CSV and Excel output."""
