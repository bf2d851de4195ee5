"""The model, the board and the core. Start at answer_picture.py."""
