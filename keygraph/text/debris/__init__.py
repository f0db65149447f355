"""What a text holds besides its message: markup, greetings, footers, machine identifiers."""
