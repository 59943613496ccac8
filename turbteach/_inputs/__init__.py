"""What an argument may hold: units, checking, broadcasting and range warnings, and no physics."""
