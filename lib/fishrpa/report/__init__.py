"""What a chapter shows: `page` has its prose and formats, and `exhibits` its figures and tables."""
