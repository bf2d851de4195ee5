"""From the bytes that a terminal sends to the keys, clicks and pastes that the user meant."""
