"""Step 2: from an export to notebooks that are ready to run.

``exports`` lists the files, and ``platforms`` says whose each one is. ``submissions`` merges a
student's cells with the master's, which ``matching`` pairs up.
"""
