"""One reader for the tables that people bring: text in any dialect, workbooks and pasted cells."""
