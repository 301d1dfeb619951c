"""The files of a homework set: sheets, key, records and question banks."""
