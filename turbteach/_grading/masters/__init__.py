"""Step 1: the lecturer's master. Read it, find its defects, and make the students' version."""
