"""Reading a student's written answer, and giving it a mark."""
