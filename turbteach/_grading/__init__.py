"""A lecturer's side of homework: masters, submissions, running them, marks and feedback.

A student's own kernel never imports this. A grading kernel imports ``kernel_start`` alone.
"""
